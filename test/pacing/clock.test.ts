/** The system's clock is set back by an hour, while timers go on. */
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { localLimiter } from '../../src/http/local-limiter.js'
import { HostQueue } from '../../src/pacing/host-queue.js'
import type { Limits, Permit } from '../../src/pacing/turn.js'

const LIMITS: Limits = { group: 'a.example', perSecond: 0.1, burst: 1, connections: 1, queue: 10, quotas: [] }

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const setBack = () => vi.setSystemTime(Date.now() - 3_600_000)
const acquire = (queue: HostQueue, limits = LIMITS) =>
  queue.acquire({ host: 'a.example', limits, deadline: Date.now() + 1000, cost: { queries: 1, persons: 0 } })

test.each([
  ['a rate', LIMITS, { kind: 'answered' }, 10],
  ['a back-off', LIMITS, { kind: 'throttled', retryAfter: 100 }, 100],
  ['a quota', { ...LIMITS, quotas: [{ id: 'q', of: 'queries', limit: 1, seconds: 60 }] }, { kind: 'answered' }, 61],
])('%s lasts as long as it would have', async (_, limits, verdict, seconds) => {
  const queue = new HostQueue()
  ;((await acquire(queue, limits)) as Permit).release(verdict)
  vi.advanceTimersByTime(5000)
  setBack()
  expect(await acquire(queue, limits)).toEqual({ outcome: 'busy', retryAfter: seconds - 5 })
  vi.advanceTimersByTime(1000 * (seconds - 5))
  expect(await acquire(queue, limits)).toHaveProperty('release')
})

test("a client's window does too", () => {
  const limiter = localLimiter()
  limiter('client', 1, 60)
  setBack()
  expect(limiter('client', 1, 60)).toBe(60)
  vi.advanceTimersByTime(60_000)
  expect(limiter('client', 1, 60)).toBe(0)
})
