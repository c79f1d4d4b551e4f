/** What instances share through Redis. */
import type { Platform } from '../../platform/platform.js'

/** The Redis client is loaded only where it is configured. */
export function sharedThrough(
  url: string,
  observers: Pick<Platform, 'log' | 'metrics'>,
): Pick<Platform, 'stores' | 'pacer' | 'limiter'> & { close(): Promise<void> } {
  const shared = import('./redis/connection.js').then(({ connectRedis }) => connectRedis(url, observers))
  return {
    stores: [
      {
        isComplete: true,
        get: async (key) => (await shared).store.get(key),
        put: async (key, value, ttlSeconds) => (await shared).store.put(key, value, ttlSeconds),
      },
    ],
    pacer: async (request) => (await shared).pacer(request),
    limiter: async (...count) => (await shared).limiter(...count),
    close: async () => (await shared).close(),
  }
}
