/** What Node supplies to the gateway. */
import { forHost } from '../../config/outbound.js'
import type { Settings } from '../../config/settings.js'
import { lazy } from '../../lazy.js'
import type { HttpTransport } from '../../platform/http.js'
import type { Platform } from '../../platform/platform.js'
import { peerAddress, strippedPrefix } from './host.js'
import { ianaAsker } from './iana.js'
import { jsonLog, type Log } from './log.js'
import { prometheusMetrics } from './metrics.js'
import { dialer } from './net/dial.js'
import { hostResolver } from './net/resolver.js'
import { refreshTables } from './refresh-tables.js'
import { sharedThrough } from './shared.js'
import { nodeTransport } from './socket.js'

export interface NodePlatform extends Platform {
  /** Lets go of what would keep the process alive. The platform can still be used. */
  rest?(): Promise<void>
  close(): Promise<void>
}

const NO_LOG: Log = { write() {}, async drain() {} }

export function nodePlatform(settings: Settings, logTo: NodeJS.WritableStream | false = process.stdout): NodePlatform {
  const { redis, stateFile, outbound } = settings
  const log = logTo ? jsonLog(logTo) : NO_LOG
  const metrics = prometheusMetrics()
  const shared = redis === undefined ? undefined : sharedThrough(redis, { log: log.write, metrics })
  const resolve = hostResolver()
  const dial = dialer({ outbound, resolve, log: log.write })
  const transport = nodeTransport(dial)
  const closing = new AbortController()
  // TLS and zlib are loaded only by those who fetch.
  const loadHttp = lazy(async () => (await import('./http/transport.js')).nodeHttp(dial, closing.signal))
  const http: HttpTransport = async (target, deadline) => (await loadHttp())(target, deadline)
  const loadPacer = lazy(async () => (await import('./state/pacer.js')).filePacer(stateFile as string, log.write))
  return {
    pacer: stateFile ? async (request) => (await loadPacer())(request) : undefined,
    // Redis takes the state file's place.
    ...shared,
    transport,
    http,
    services: settings.refreshTables
      ? refreshTables(settings, { http, log: log.write, closing: closing.signal })
      : undefined,
    // A proxy passes a server's reset on as a normal end.
    isEndUnsure: (host) => forHost(outbound?.proxy, host) !== undefined,
    askIana: ianaAsker(outbound, resolve, transport),
    metrics,
    peerAddress,
    strippedPrefix,
    log: log.write,
    async close() {
      closing.abort()
      await shared?.close()
      await log.drain()
    },
  }
}
