import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { toSettings } from '../../src/config/settings.js'
import { Lane } from '../../src/whois/lane.js'
import { limitsByHost } from '../../src/whois/limits.js'
import type { Permit, Verdict } from '../../src/whois/pacing.js'

const LIMITS = { perSecond: 1000, burst: 100, connections: 1, queue: 10 }

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const acquire = (lane: Lane, limits = LIMITS) => lane.acquire(limits, Date.now() + 8000)
const exchange = async (lane: Lane, verdict: Verdict) => ((await acquire(lane)) as Permit).release(verdict)

test('backs off for longer with each throttle in a row, and starts over after an answer', async () => {
  const lane = new Lane()
  for (const [kind, seconds] of [
    ['throttled', 30],
    ['throttled', 60],
    ['answered', 0],
    ['throttled', 30],
  ] as const) {
    await exchange(lane, { kind })
    if (seconds) expect(await acquire(lane)).toEqual({ outcome: 'busy', retryAfter: seconds })
    vi.advanceTimersByTime(seconds * 1000)
  }
})

test('waits out a short pause that the registry states', async () => {
  const lane = new Lane()
  await exchange(lane, { kind: 'throttled', retryAfter: 2 })
  const granted = vi.fn()
  acquire(lane).then(granted)
  await vi.advanceTimersByTimeAsync(1999)
  expect(granted).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(1)
  expect(granted).toHaveBeenCalledWith({ release: expect.any(Function) })
})

test('lets one probe through an open breaker, and closes on its answer', async () => {
  const lane = new Lane()
  const wide = { ...LIMITS, connections: 4 }
  for (let i = 0; i < 5; i++) await exchange(lane, { kind: 'failed' })
  expect(await acquire(lane, wide)).toEqual({ outcome: 'down', retryAfter: 30 })
  vi.advanceTimersByTime(30_000)
  const probe = (await acquire(lane, wide)) as Permit
  expect(await acquire(lane, wide)).toMatchObject({ outcome: 'down' })
  probe.release({ kind: 'answered' })
  for (let i = 0; i < 2; i++) expect(await acquire(lane, wide)).toHaveProperty('release')
})

test('turns a waiter away before its deadline, leaving no timer', async () => {
  const lane = new Lane()
  await acquire(lane)
  const waiting = acquire(lane)
  await vi.advanceTimersByTimeAsync(7000)
  expect(await waiting).toMatchObject({ outcome: 'busy' })
  expect(await acquire(lane)).toMatchObject({ outcome: 'busy' })
  expect(vi.getTimerCount()).toBe(0)
})

test("never exceeds .ru's 30 queries a minute", async () => {
  const limits = limitsByHost(toSettings({}))('whois.tcinet.ru')
  const lane = new Lane()
  const starts: number[] = []
  for (let i = 0; i < 1200; i++) {
    acquire(lane, limits).then(
      (permit) => 'release' in permit && starts.push(Date.now()) && permit.release({ kind: 'answered' }),
    )
    await vi.advanceTimersByTimeAsync(100)
  }
  expect(starts.length).toBeGreaterThan(45)
  for (const start of starts)
    expect(starts.filter((time) => time >= start && time <= start + 60_000).length).toBeLessThanOrEqual(30)
})

test('.dk gets one connection, unless the configuration says otherwise', () => {
  expect(limitsByHost(toSettings({}))('whois.punktum.dk')).toMatchObject({ connections: 1, perSecond: 1 })
  const pacing = { '*': { queue: 7, connections: 3 }, 'whois.punktum.dk': { connections: 2 } }
  expect(limitsByHost(toSettings({ pacing }))('whois.punktum.dk')).toEqual({
    connections: 2,
    perSecond: 1,
    burst: 1,
    queue: 7,
  })
})

test('takes back a connection that is never released, once its deadline has passed', async () => {
  const lane = new Lane()
  const lost = (await lane.acquire(LIMITS, Date.now() + 2000)) as Permit
  const granted = vi.fn()
  acquire(lane).then(granted)
  await vi.advanceTimersByTimeAsync(2999)
  expect(granted).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(1)
  expect(granted).toHaveBeenCalledWith({ release: expect.any(Function) })
  lost.release({ kind: 'answered' })
  expect(await acquire(lane, { ...LIMITS, queue: 0 })).toMatchObject({ outcome: 'busy' })
})

test('a lane made from the memory of another goes on with its back-off', async () => {
  const first = new Lane()
  await exchange(first, { kind: 'throttled' })
  const second = new Lane(first.memory)
  expect(await acquire(second)).toEqual({ outcome: 'busy', retryAfter: 30 })
  vi.advanceTimersByTime(30_000)
  await exchange(second, { kind: 'throttled' })
  expect(await acquire(second)).toEqual({ outcome: 'busy', retryAfter: 60 })
})
