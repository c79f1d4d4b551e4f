/** What Node supplies to the gateway. */
import type { HttpBindings } from '@hono/node-server'
import type { Settings } from '../../config/settings.js'
import type { Platform } from '../../platform.js'
import { jsonLog } from './log.js'
import { prometheusMetrics } from './metrics.js'
import { nodeTransport } from './socket.js'

export interface NodePlatform extends Platform {
  close(): Promise<void>
}

/** The Redis client is loaded only where it is configured. */
function sharedThrough(
  url: string,
  log: Platform['log'],
): Pick<NodePlatform, 'stores' | 'pacer' | 'limiter' | 'close'> {
  const shared = import('./redis.js').then(({ connectRedis }) => connectRedis(url, log))
  return {
    stores: [
      {
        get: async (key) => (await shared).store.get(key),
        put: async (key, value, ttlSeconds) => (await shared).store.put(key, value, ttlSeconds),
      },
    ],
    pacer: async (host, limits, deadline) => (await shared).pacer(host, limits, deadline),
    limiter: async (client, requests, seconds) => (await shared).limiter(client, requests, seconds),
    close: async () => (await shared).close(),
  }
}

export function nodePlatform({ redis }: Settings, logTo: NodeJS.WriteStream = process.stdout): NodePlatform {
  const log = jsonLog(logTo)
  const shared = redis === undefined ? undefined : sharedThrough(redis, log.write)
  return {
    ...shared,
    transport: nodeTransport,
    // whoiser's `query` alone: its `tld` would ask DNS as well, which `connectTo` cannot redirect.
    askIana: async ({ host, port }, query, timeout) => (await import('whoiser')).query({ host, port, query, timeout }),
    metrics: prometheusMetrics(),
    peerAddress: (c) => (c.env as Partial<HttpBindings> | undefined)?.incoming?.socket.remoteAddress,
    log: log.write,
    async close() {
      await shared?.close()
      log.flush()
    },
  }
}
