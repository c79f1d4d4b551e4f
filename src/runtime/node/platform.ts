/** What Node supplies to the gateway. */
import type { HttpBindings } from '@hono/node-server'
import { forHost } from '../../config/outbound.js'
import type { Settings } from '../../config/settings.js'
import type { Platform } from '../../platform/platform.js'
import { ianaAsker } from './iana.js'
import { jsonLog } from './log.js'
import { prometheusMetrics } from './metrics.js'
import { dialer } from './net/dial.js'
import { hostResolver } from './net/resolver.js'
import { sharedThrough } from './shared.js'
import { nodeTransport } from './socket.js'

export interface NodePlatform extends Platform {
  close(): Promise<void>
}

export function nodePlatform(
  { redis, outbound }: Settings,
  logTo: NodeJS.WritableStream = process.stdout,
): NodePlatform {
  const log = jsonLog(logTo)
  const metrics = prometheusMetrics()
  const shared = redis === undefined ? undefined : sharedThrough(redis, { log: log.write, metrics })
  const resolve = hostResolver()
  const transport = nodeTransport(dialer({ outbound, resolve, log: log.write }))
  return {
    ...shared,
    transport,
    // A proxy passes a server's reset on as a normal end.
    isEndUnsure: (host) => forHost(outbound?.proxy, host) !== undefined,
    askIana: ianaAsker(outbound, resolve, transport),
    metrics,
    peerAddress: (c) => (c.env as Partial<HttpBindings> | undefined)?.incoming?.socket.remoteAddress,
    log: log.write,
    async close() {
      await shared?.close()
      await log.drain()
    },
  }
}
