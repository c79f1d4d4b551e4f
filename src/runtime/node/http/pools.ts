/** Kept-alive connections, in one pool for each origin and way of reaching it. */
import { Agent, type ClientRequest, type ClientRequestArgs } from 'node:http'
import type { Socket } from 'node:net'
import type { Duplex } from 'node:stream'
import type { HttpTarget } from '../../../platform/http.js'
import type { Fault } from '../../../platform/transport.js'

/** Node shortens this to suit a server's `Keep-Alive` header. */
const IDLE_MS = 15_000
const MAX_IDLE_IN_POOL = 16
/** An empty pool is forgotten, so this bounds the pools too. */
const MAX_IDLE = 128

export interface PooledRequest extends ClientRequestArgs {
  pool: string
  /** Called where the pool has no idle connection. Its fault is the `cause` of the request's error. */
  connect(): Promise<Socket | Fault>
}

/** `server` picks the proxy. A connection that the guard has not seen must not serve a request that needs it. */
export function poolOf({ url, server, publicOnly }: HttpTarget): string {
  return `${new URL(url).origin} ${server} ${publicOnly ? 'guarded' : 'unguarded'}`
}

/** Bytes that nobody asked for must not be read as the answer to the next request. */
function hangUp(this: Duplex): void {
  this.destroy()
}

export class Pools extends Agent {
  /** The longest idle first. */
  private readonly idle = new Set<Duplex>()

  constructor() {
    super({ keepAlive: true, timeout: IDLE_MS, maxFreeSockets: MAX_IDLE_IN_POOL })
  }

  override getName({ pool }: PooledRequest): string {
    return pool
  }

  override createConnection(
    { connect }: PooledRequest,
    done: (error: Error | null, socket: Duplex) => void,
  ): undefined {
    const fail = done as (error: Error) => void
    connect().then((socket) => {
      if ('outcome' in socket) return fail(new Error(socket.outcome, { cause: socket }))
      socket.once('close', () => this.idle.delete(socket))
      done(null, socket)
    }, fail)
  }

  /** Node's own method also unrefs the socket. */
  override keepSocketAlive(socket: Duplex): boolean {
    if (!(super.keepSocketAlive(socket) as unknown)) return false
    this.idle.add(socket.on('data', hangUp).resume())
    const [oldest] = this.idle
    if (oldest && this.idle.size > MAX_IDLE) this.idle.delete(oldest.destroy())
    return true
  }

  override reuseSocket(socket: Duplex, request: ClientRequest): void {
    this.idle.delete(socket.off('data', hangUp))
    super.reuseSocket(socket, request)
  }

  /** Ends a pool's idle connections, so that its next request makes a new one. */
  empty(pool: string): void {
    for (const socket of this.freeSockets[pool] ?? []) socket.destroy()
  }
}
