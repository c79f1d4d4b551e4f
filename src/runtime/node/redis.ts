/** The connection to Redis, and the cache tier and client limits that instances share through it. */
import { Redis } from 'ioredis'
import { RateLimiterRedis, RateLimiterRes } from 'rate-limiter-flexible'
import { within } from '../../deadline.js'
import { localLimiter } from '../../http/clients.js'
import type { Limiter, Platform, Store } from '../../platform.js'
import type { Pacer } from '../../whois/pacing.js'
import { redisPacer } from './redis-pacer.js'

const COMMAND_TIMEOUT_MS = 250

export interface Shared {
  store: Store
  pacer: Pacer
  limiter: Limiter
  close(): void
}

function redisLimiter(redis: Redis): Limiter {
  const alone = localLimiter()
  const limiters = new Map<string, RateLimiterRedis>()
  return async (client, points, duration) => {
    // Counted here too, so that the count goes on if Redis goes away.
    const wait = await alone(client, points, duration)
    if (wait > 0 || redis.status !== 'ready') return wait
    const limit = `${points}/${duration}`
    const limiter =
      limiters.get(limit) ??
      new RateLimiterRedis({ storeClient: redis, keyPrefix: 'whois2rdap:clients', points, duration })
    limiters.set(limit, limiter)
    return limiter.consume(client).then(
      () => 0,
      (refusal: unknown) =>
        refusal instanceof RateLimiterRes ? Math.max(1, Math.ceil(refusal.msBeforeNext / 1000)) : 0,
    )
  }
}

/** Resolves when Redis is ready or has failed once. While it is away, commands fail at once and it is tried again. */
export async function connectRedis(url: string, log: Platform['log']): Promise<Shared> {
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    commandTimeout: COMMAND_TIMEOUT_MS,
    // A server that has stopped answering is dropped, so that lookups do not each wait for it.
    socketTimeout: 4 * COMMAND_TIMEOUT_MS,
    connectTimeout: 2000,
    retryStrategy: (attempt) => Math.min(attempt * 100, 2000),
  })
  let isUp: boolean | undefined
  const note = (up: boolean, error?: Error): void => {
    if (up !== isUp)
      log({ level: up ? 'info' : 'warn', event: up ? 'redis connected' : 'redis unavailable', error: error?.message })
    isUp = up
  }
  redis
    .on('ready', () => note(true))
    .on('error', (error) => note(false, error))
    .on('reconnecting', () => note(false))
  await within(
    500,
    redis.connect().catch(() => {}),
    undefined,
  )
  return {
    store: {
      get: async (key) => (await redis.getBuffer(key)) ?? undefined,
      put: async (key, value, ttlSeconds) => void (await redis.set(key, Buffer.from(value), 'EX', ttlSeconds)),
    },
    pacer: redisPacer(redis),
    limiter: redisLimiter(redis),
    close: () => redis.disconnect(),
  }
}
