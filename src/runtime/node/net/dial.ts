/** Opens a connection to a target through any configured proxy or local address. It knows nothing of what is then said. */
import { connect, isIP, type OnReadOpts, type Socket } from 'node:net'
import { forHost, type Outbound, type ProxyServer } from '../../../config/outbound.js'
import type { Platform } from '../../../platform/platform.js'
import type { Fault, Target } from '../../../platform/transport.js'
import { isPublicAddress } from '../../../routing/public-address.js'
import { type Cancel, type Miss, type Race, race, type Settle } from './race.js'
import { hostResolver, known, type Resolve } from './resolver.js'

/** RFC 8305 §5. */
const STAGGER_MS = 250
/** Longer, since a proxy completes a connection that we have given up, and registries count those. */
const PROXY_STAGGER_MS = 1500
const WARN_EVERY_MS = 60_000

/** With a local address, these say that it is not this machine's, or that no route leads from it. */
const LOCAL_ERRORS = new Set<unknown>(['EADDRNOTAVAIL', 'EAFNOSUPPORT', 'EINVAL', 'ENETUNREACH'])

/**
 * Node copies a socket's options and sets these on the copy. If they are not there already, V8 gives every copy a new
 * shape, and reading it costs a twentieth of a lookup.
 */
const SET_BY_NODE = { allowHalfOpen: false, emitClose: false, autoDestroy: true, decodeStrings: false }

const BROKE_OFF: Miss = {
  outcome: 'no-way-out',
  reason: 'the proxy broke off its handshake, or speaks another protocol',
}
const NOT_PUBLIC: Miss = { outcome: 'not-public' }
const OTHER_FAMILY: Miss = { outcome: 'no-way-out', reason: "no address is of the local address's family" }

/**
 * Gives a connected socket, whose errors and closing are then the caller's. Never rejects. A direct connection reads
 * through `onread`, if that is given; one through a proxy is always a stream. `signal` gives up the attempt.
 */
export type Dial = (
  target: Target,
  deadline: number,
  onread?: OnReadOpts,
  signal?: AbortSignal,
) => Promise<Socket | Fault>

export interface DialOptions {
  outbound?: Outbound
  resolve?: Resolve
  log?: Platform['log']
  /** The referral guard. */
  isPublic?(address: string): boolean
}

/** How to reach one address, and what it means if the time runs out. */
interface Route extends Pick<Race, 'attempt' | 'refuse' | 'staggerMs'> {
  resolve: Resolve
  late?(): Miss | undefined
}

const leaveToProxy: Resolve = ({ host }, watcher) => known([host], watcher)

function directRoute(resolve: Resolve, port: number, localAddress?: string, onread?: OnReadOpts): Route {
  return {
    resolve,
    staggerMs: STAGGER_MS,
    refuse: localAddress ? (address) => (isIP(address) === isIP(localAddress) ? undefined : OTHER_FAMILY) : undefined,
    attempt(host, settle) {
      const socket = connect({ host, port, localAddress, onread, ...SET_BY_NODE })
      let isPending = true
      socket.on('connect', () => {
        isPending = false
        settle(socket)
      })
      socket.on('error', ({ code, syscall }: NodeJS.ErrnoException) => {
        if (!isPending) return
        const isOurs = localAddress !== undefined && (syscall === 'bind' || LOCAL_ERRORS.has(code))
        settle(
          isOurs
            ? { outcome: 'no-way-out', reason: `the local address failed (${code})` }
            : { outcome: 'unreachable', reason: code },
        )
      })
      return () => {
        isPending = false
        socket.destroy()
      }
    },
  }
}

function proxyRoute(proxy: ProxyServer, toProxy: Route, { port, publicOnly }: Target, deadline: number): Route {
  const isHttp = proxy.protocol === 'http'
  const sockets: Socket[] = []
  let isTried = false

  function attempt(host: string, settle: Settle): Cancel {
    isTried = true
    let isCancelled = false
    let socket: Socket | undefined
    const cancelRace = race({ ...toProxy, name: { host: proxy.host }, deadline }, async (reached) => {
      if ('outcome' in reached) {
        return settle({ outcome: 'no-way-out', reason: `the proxy was not reached: ${reached.reason}` })
      }
      socket = reached
      sockets.push(socket)
      const miss = await (isHttp ? import('./tunnel-http.js') : import('./tunnel-socks.js'))
        .then(({ tunnel }) => (reached.destroyed ? BROKE_OFF : tunnel(reached, proxy, { host, port }, deadline)))
        .catch(() => BROKE_OFF)
      if (miss) socket.destroy()
      if (!isCancelled) settle(miss ?? socket)
    })
    return () => {
      isCancelled = true
      cancelRace()
      socket?.destroy()
    }
  }

  return {
    // A referred name is never left to the proxy, which would resolve it out of the guard's sight.
    resolve: publicOnly || proxy.protocol === 'socks5' ? toProxy.resolve : leaveToProxy,
    staggerMs: PROXY_STAGGER_MS,
    attempt,
    late() {
      // A SOCKS proxy answers its greeting at once. An HTTP proxy is silent for as long as the target is.
      const isAlive = sockets.some((socket) => isHttp || socket.bytesRead > 0)
      return isTried && !isAlive ? { outcome: 'no-way-out', reason: 'the proxy did not answer in time' } : undefined
    },
  }
}

export function dialer({
  outbound,
  resolve = hostResolver(),
  log,
  isPublic = isPublicAddress,
}: DialOptions = {}): Dial {
  const warnedAt = new Map<string | undefined, number>()

  function warn(server: string, reason: string | undefined): void {
    if (Date.now() - (warnedAt.get(reason) ?? 0) < WARN_EVERY_MS) return
    warnedAt.set(reason, Date.now())
    log?.({ level: 'warn', event: 'outbound failed', server, reason })
  }

  function routeTo(target: Target, deadline: number, onread?: OnReadOpts): Route {
    const server = target.server ?? target.host
    const localAddress = forHost(outbound?.localAddress, server)
    const proxy = forHost(outbound?.proxy, server)
    return proxy
      ? proxyRoute(proxy, directRoute(resolve, proxy.port, localAddress), target, deadline)
      : directRoute(resolve, target.port, localAddress, onread)
  }

  return (target, deadline, onread, signal) =>
    new Promise((done) => {
      if (signal?.aborted) return done({ outcome: 'no-way-out' })
      const { resolve, staggerMs, attempt, late, refuse: unfit } = routeTo(target, deadline, onread)
      // Each attempt is given the very address that is checked here, so a second DNS answer cannot slip another in.
      const refuse: Race['refuse'] = target.publicOnly
        ? (address) => (isPublic(address) ? unfit?.(address) : NOT_PUBLIC)
        : unfit
      const cancel =
        !refuse && isIP(target.host)
          ? attempt(target.host, settle)
          : race({ resolve, name: target, refuse, attempt, staggerMs, deadline }, settle)
      const timer = setTimeout(() => {
        const miss = late?.() ?? { outcome: 'timeout' }
        cancel()
        settle(miss)
      }, deadline - Date.now())
      signal?.addEventListener('abort', abandon)

      function abandon(): void {
        clearTimeout(timer)
        cancel()
        done({ outcome: 'no-way-out' })
      }

      function settle(result: Socket | Miss): void {
        clearTimeout(timer)
        signal?.removeEventListener('abort', abandon)
        const isMiss = 'outcome' in result
        if (isMiss && result.outcome === 'no-way-out') warn(target.server ?? target.host, result.reason)
        done(isMiss ? { outcome: result.outcome } : result)
      }
    })
}
