/** The client rate limit within one process. */
import { LRUCache } from 'lru-cache'
import { SteadyClock } from '../pacing/clock.js'
import type { Limiter } from '../platform/platform.js'

/** Fixed windows, for a bounded number of clients. */
export function localLimiter(): Limiter {
  const windows = new LRUCache<string, { endsAt: number; count: number }>({
    maxSize: 100_000,
    sizeCalculation: () => 1,
  })
  const clock = new SteadyClock()
  return (client, requests, seconds, isDryRun) => {
    const now = clock.now()
    let window = windows.get(client)
    if (!window || window.endsAt <= now) {
      if (isDryRun) return 0
      window = { endsAt: now + seconds * 1000, count: 0 }
      windows.set(client, window)
    }
    const count = isDryRun ? window.count + 1 : ++window.count
    return count > requests ? Math.ceil((window.endsAt - now) / 1000) : 0
  }
}
