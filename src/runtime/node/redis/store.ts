/** The cache tier that instances share through Redis. */
import type { Redis } from 'ioredis'
import type { Store } from '../../../platform/platform.js'

const MAX_OUTDATED_KEYS = 10_000

export function redisStore(redis: Redis, failed: (error: unknown) => undefined): Pick<Store, 'get' | 'put'> {
  /** Keys whose write failed. What Redis holds for them may be the record of a name that has since been deleted. */
  const outdated = new Set<string>()

  async function removeOutdated(): Promise<void> {
    const keys = [...outdated]
    if (keys.length === 0 || redis.status !== 'ready') return
    outdated.clear()
    await redis.unlink(keys).catch((error: unknown) => {
      for (const key of keys) outdated.add(key)
      failed(error)
    })
  }

  redis.on('ready', removeOutdated)
  return {
    async get(key) {
      try {
        return outdated.has(key) ? undefined : ((await redis.getBuffer(key)) ?? undefined)
      } catch (error) {
        failed(error)
        throw error
      }
    },
    async put(key, value, ttlSeconds) {
      try {
        await redis.set(key, Buffer.from(value), 'EX', ttlSeconds)
        outdated.delete(key)
      } catch (error) {
        failed(error)
        if (outdated.size < MAX_OUTDATED_KEYS) outdated.add(key)
      }
      await removeOutdated()
    },
  }
}
