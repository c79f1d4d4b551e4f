/** What Node supplies to the gateway. */
import type { HttpBindings } from '@hono/node-server'
import type { Settings } from '../../config/settings.js'
import type { Platform } from '../../platform.js'
import { dialer } from './dial.js'
import { ianaAsker } from './iana.js'
import { jsonLog } from './log.js'
import { prometheusMetrics } from './metrics.js'
import { hostResolver } from './resolver.js'
import { sharedThrough } from './shared.js'
import { nodeTransport } from './socket.js'

export interface NodePlatform extends Platform {
  close(): Promise<void>
}

export function nodePlatform({ redis, outbound }: Settings, logTo: NodeJS.WriteStream = process.stdout): NodePlatform {
  const log = jsonLog(logTo)
  const metrics = prometheusMetrics()
  const shared = redis === undefined ? undefined : sharedThrough(redis, { log: log.write, metrics })
  const resolve = hostResolver()
  const transport = nodeTransport(dialer({ outbound, resolve, log: log.write }))
  return {
    ...shared,
    transport,
    // A proxy passes a server's reset on as a normal end.
    endUnsure: [...(outbound?.proxy.values() ?? [])].some(Boolean),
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
