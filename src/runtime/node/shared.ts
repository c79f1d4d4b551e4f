/** What instances share through Redis. */
import { localPacer } from '../../pacing/pacer.js'
import type { Platform } from '../../platform/platform.js'
import type { Shared } from './redis/connection.js'

export interface SharedPlatform extends Pick<Platform, 'stores' | 'pacer' | 'limiter'> {
  /** Ends the connection until it is next needed. */
  rest(): Promise<void>
  close(): Promise<void>
}

/** The Redis client is loaded only where it is configured. */
export function sharedThrough(url: string, observers: Pick<Platform, 'log' | 'metrics'>): SharedPlatform {
  const local = localPacer()
  const connect = async (): Promise<Shared> =>
    (await import('./redis/connection.js')).connectRedis(url, observers, local)
  let connection: Promise<Shared> | undefined = connect()
  const shared = (): Promise<Shared> => (connection ??= connect())
  return {
    stores: [
      {
        isComplete: true,
        get: async (key) => (await shared()).store.get(key),
        put: async (key, value, ttlSeconds) => (await shared()).store.put(key, value, ttlSeconds),
      },
    ],
    pacer: async (request) => (await shared()).pacer(request),
    limiter: async (...count) => (await shared()).limiter(...count),
    async rest() {
      const ending = connection
      connection = undefined
      await (await ending)?.close()
    },
    close: async () => (await connection)?.close(),
  }
}
