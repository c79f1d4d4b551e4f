/** What instances share through Redis. */
import type { Platform } from '../../platform.js'

/** The Redis client is loaded only where it is configured. */
export function sharedThrough(
  url: string,
  { log }: Pick<Platform, 'log' | 'metrics'>,
): Pick<Platform, 'stores' | 'pacer' | 'limiter'> & { close(): Promise<void> } {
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
