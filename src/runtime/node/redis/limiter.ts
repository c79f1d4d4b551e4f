/** The client limits that instances share through Redis. */
import type { Redis } from 'ioredis'
import { RateLimiterRedis, RateLimiterRes } from 'rate-limiter-flexible'
import { localLimiter } from '../../../http/local-limiter.js'
import type { Limiter } from '../../../platform/platform.js'

function secondsOf({ msBeforeNext }: RateLimiterRes): number {
  return Math.max(1, Math.ceil(msBeforeNext / 1000))
}

async function refusalBy(
  limiter: RateLimiterRedis,
  client: string,
  isDryRun?: boolean,
): Promise<RateLimiterRes | undefined> {
  try {
    const count = await (isDryRun ? limiter.get(client) : limiter.consume(client))
    return isDryRun && count && count.consumedPoints >= limiter.points ? count : undefined
  } catch (refusal) {
    if (refusal instanceof RateLimiterRes) return refusal
    throw refusal
  }
}

export function redisLimiter(redis: Redis, failed: (error: unknown) => undefined): Limiter {
  const alone = localLimiter()
  const limiters = new Map<string, RateLimiterRedis>()
  return async (client, points, duration, isDryRun) => {
    // Counted here too, so that the count goes on if Redis goes away.
    const wait = await alone(client, points, duration, isDryRun)
    if (wait > 0) return wait
    const limit = `${points}/${duration}`
    const limiter =
      limiters.get(limit) ??
      new RateLimiterRedis({ storeClient: redis, keyPrefix: 'whois2rdap:clients', points, duration })
    limiters.set(limit, limiter)
    const refusal = await refusalBy(limiter, client, isDryRun).catch(failed)
    if (!refusal) return 0
    if (secondsOf(refusal) <= duration) return secondsOf(refusal)
    // Redis's clock was set back, and the window would last as much longer.
    await limiter.delete(client).catch(failed)
    return 0
  }
}
