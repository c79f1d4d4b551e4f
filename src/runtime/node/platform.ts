/** What Node supplies to the gateway. */
import type { HttpBindings } from '@hono/node-server'
import type { Settings } from '../../config/settings.js'
import type { Platform } from '../../platform.js'
import { jsonLog } from './log.js'
import { prometheusMetrics } from './metrics.js'
import { sharedThrough } from './shared.js'
import { nodeTransport } from './socket.js'

export interface NodePlatform extends Platform {
  close(): Promise<void>
}

export function nodePlatform({ redis }: Settings, logTo: NodeJS.WriteStream = process.stdout): NodePlatform {
  const log = jsonLog(logTo)
  const metrics = prometheusMetrics()
  const shared = redis === undefined ? undefined : sharedThrough(redis, { log: log.write, metrics })
  return {
    ...shared,
    transport: nodeTransport,
    // whoiser's `query` alone: its `tld` would ask DNS as well, which `connectTo` cannot redirect.
    askIana: async ({ host, port }, query, timeout) => (await import('whoiser')).query({ host, port, query, timeout }),
    metrics,
    peerAddress: (c) => (c.env as Partial<HttpBindings> | undefined)?.incoming?.socket.remoteAddress,
    log: log.write,
    async close() {
      await shared?.close()
      log.flush()
    },
  }
}
