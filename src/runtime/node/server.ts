/** The HTTP or HTTPS listener. */
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type Server, type ServerResponse } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import type { AddressInfo, Socket } from 'node:net'
import { getRequestListener, RequestError } from '@hono/node-server'
import type { Hono } from 'hono'
import { ConfigError, type Settings } from '../../config/settings.js'
import { within } from '../../deadline.js'
import { toResponse } from '../../http/reply.js'
import { badRequest, Problem } from '../../problem.js'
import { BatchedResponse, inBatches } from './batch.js'
import { problemReply, takeRefusals } from './refusals.js'

/** For a request that was on its way when the server was told to stop. */
const LAST_CALL_MS = 250

const OPTIONS = {
  // A load balancer that reuses a connection as it closes answers 502. Most keep theirs for 60 s.
  keepAliveTimeout: 75_000,
  // `takeRefusals` checks the Host header instead, because Node's own 400 has no body.
  requireHostHeader: false,
  ServerResponse: BatchedResponse as typeof ServerResponse,
}

export interface Listening {
  url: string
  /** Stops accepting, and resolves when the requests in flight are answered. */
  drain(): Promise<void>
}

function secureServer(tls: NonNullable<Settings['tls']>): Server {
  const read = (key: 'cert' | 'key'): Buffer => {
    try {
      return readFileSync(tls[key])
    } catch (error) {
      throw new ConfigError(`tls.${key}: expected a readable PEM file (${(error as Error).message})`)
    }
  }
  const pair = { cert: read('cert'), key: read('key') }
  try {
    return createSecureServer({ ...OPTIONS, ...pair })
  } catch (error) {
    throw new ConfigError(`tls: expected a PEM certificate and its key (${(error as Error).message})`)
  }
}

/** For a request that never reaches the app, such as one with a malformed Host header. */
function errorHandler(error: unknown): Response {
  const problem =
    error instanceof RequestError
      ? badRequest('The URL or the Host header is malformed.')
      : new Problem(500, 'Internal error', 'The gateway failed.')
  return toResponse(problemReply(problem))
}

export async function listen(
  app: Hono,
  { host = '127.0.0.1', port = 8080, tls, timeoutMs }: Settings,
): Promise<Listening> {
  const answer = inBatches(getRequestListener(app.fetch, { hostname: host, errorHandler }))
  const server = tls ? secureServer(tls) : createServer(OPTIONS)
  const { admit, isAnswering } = takeRefusals(server)
  const sockets = new Set<Socket>()
  server.on(tls ? 'secureConnection' : 'connection', (socket: Socket) => {
    sockets.add(socket.once('close', () => sockets.delete(socket)))
  })
  server.on('request', (request, response) => {
    // Node keeps the peer's address once it is read. A socket that has none by now would escape the client limit.
    if (request.socket.remoteAddress === undefined) request.destroy()
    else if (admit(request, response)) answer(response)
  })
  await once(server.listen({ host, port, backlog: 4096 }), 'listening')
  const shown = host.includes(':') ? `[${host}]` : host
  return {
    url: `${tls ? 'https' : 'http'}://${shown}:${(server.address() as AddressInfo).port}`,
    async drain() {
      const closed = once(server.close(), 'close').then(() => true)
      const started = performance.now()
      // Node does not count a connection as idle before its first request, nor during one that never ends.
      while (!(await within(50, closed, false))) {
        server.closeIdleConnections()
        const waitedMs = performance.now() - started
        // No lookup outlasts its deadline.
        if (waitedMs > ([...sockets].some(isAnswering) ? timeoutMs + 1000 : LAST_CALL_MS)) break
      }
      // Not waited for: this does not reach a connection that has stalled in its TLS handshake.
      server.closeAllConnections()
    },
  }
}
