import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { HostQueue } from '../../src/pacing/host-queue.js'
import { type Limits, type Permit, type TurnRequest, UNUSED, type Verdict } from '../../src/pacing/turn.js'

const LIMITS: Limits = { group: 'operator', perSecond: 1000, burst: 100, connections: 1, queue: 10, quotas: [] }

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const acquire = (queue: HostQueue, limits = LIMITS, more: Partial<TurnRequest> = {}) =>
  queue.acquire({ host: 'a.example', limits, deadline: Date.now() + 8000, cost: { queries: 1, persons: 0 }, ...more })
const exchange = async (queue: HostQueue, verdict: Verdict) => ((await acquire(queue)) as Permit).release(verdict)

test('backs off for longer with each throttle in a row, and starts over after an answer', async () => {
  const queue = new HostQueue()
  for (const [kind, seconds] of [
    ['throttled', 30],
    ['throttled', 60],
    ['answered', 0],
    ['throttled', 30],
  ] as const) {
    await exchange(queue, { kind })
    if (seconds) expect(await acquire(queue)).toEqual({ outcome: 'busy', retryAfter: seconds })
    vi.advanceTimersByTime(seconds * 1000)
  }
})

test('waits out a short pause that the registry states', async () => {
  const queue = new HostQueue()
  await exchange(queue, { kind: 'throttled', retryAfter: 2 })
  const granted = vi.fn()
  acquire(queue).then(granted)
  await vi.advanceTimersByTimeAsync(1999)
  expect(granted).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(1)
  expect(granted).toHaveBeenCalledWith({ release: expect.any(Function) })
})

test('lets one probe through an open breaker, and closes on its answer', async () => {
  const queue = new HostQueue()
  const wide = { ...LIMITS, connections: 4 }
  for (let i = 0; i < 5; i++) await exchange(queue, { kind: 'failed' })
  expect(await acquire(queue, wide)).toEqual({ outcome: 'down', retryAfter: 30 })
  vi.advanceTimersByTime(30_000)
  const probe = (await acquire(queue, wide)) as Permit
  expect(await acquire(queue, wide)).toMatchObject({ outcome: 'down' })
  probe.release({ kind: 'answered' })
  for (let i = 0; i < 2; i++) expect(await acquire(queue, wide)).toHaveProperty('release')
})

test('turns a waiter away before its deadline, leaving no timer', async () => {
  const queue = new HostQueue()
  await acquire(queue)
  const waiting = acquire(queue)
  await vi.advanceTimersByTimeAsync(7000)
  expect(await waiting).toMatchObject({ outcome: 'busy' })
  expect(await acquire(queue)).toMatchObject({ outcome: 'busy' })
  expect(vi.getTimerCount()).toBe(0)
})

test('takes back a connection that is never released, once its deadline has passed', async () => {
  const queue = new HostQueue()
  const lost = (await acquire(queue, LIMITS, { deadline: Date.now() + 2000 })) as Permit
  const granted = vi.fn()
  acquire(queue).then(granted)
  await vi.advanceTimersByTimeAsync(2999)
  expect(granted).not.toHaveBeenCalled()
  await vi.advanceTimersByTimeAsync(1)
  expect(granted).toHaveBeenCalledWith({ release: expect.any(Function) })
  lost.release({ kind: 'answered' })
  expect(await acquire(queue, { ...LIMITS, queue: 0 })).toMatchObject({ outcome: 'busy' })
})

test('a queue made from the memory of another goes on with its back-off', async () => {
  const first = new HostQueue()
  await exchange(first, { kind: 'throttled' })
  const second = new HostQueue(first.memory)
  expect(await acquire(second)).toEqual({ outcome: 'busy', retryAfter: 30 })
  vi.advanceTimersByTime(30_000)
  await exchange(second, { kind: 'throttled' })
  expect(await acquire(second)).toEqual({ outcome: 'busy', retryAfter: 60 })
})

test('takes the memory that an earlier release stored', async () => {
  const stored = { due: 0, pausedUntil: Date.now() + 45_000, strikes: 2, failures: 0, openUntil: 0 }
  expect(await acquire(new HostQueue(stored))).toEqual({ outcome: 'busy', retryAfter: 45 })
})

/** Notes who is served, and answers each at once. */
function serving(queue: HostQueue, limits: Limits) {
  const served: string[] = []
  const ask = (client: string, more: Partial<TurnRequest> = {}) =>
    acquire(queue, limits, { client, ...more }).then((permit) => {
      if (!('release' in permit)) return permit
      served.push(client)
      return permit.release({ kind: 'answered' })
    })
  return { served, ask }
}

test('waiting clients take turns, and a lone one gets the whole rate', async () => {
  const { served, ask } = serving(new HostQueue(), { ...LIMITS, perSecond: 2, burst: 1 })
  for (const client of 'aaaaaabbc') ask(client)
  await vi.advanceTimersByTimeAsync(4000)
  expect(served.join('')).toBe('abcabaaaa')
})

test('a newcomer gets the next turn, even where only one comes within its deadline', async () => {
  const { served, ask } = serving(new HostQueue(), { ...LIMITS, perSecond: 0.1, burst: 1 })
  for (let ms = 0; ms <= 20_000; ms += 50) {
    ask('g')
    if (ms === 16_000) ask('m')
    await vi.advanceTimersByTimeAsync(50)
  }
  expect(served.join('')).toBe('ggm')
})

test("a host that hangs fills neither the queue nor the turns of its operator's other hosts", async () => {
  const queue = new HostQueue()
  const limits = { ...LIMITS, perSecond: 1, burst: 1, queue: 5 }
  for (let i = 0; i < 8; i++) acquire(queue, limits)
  const { served, ask } = serving(queue, limits)
  for (const client of 'abc') ask(client, { host: 'b.example' })
  await vi.advanceTimersByTimeAsync(3000)
  expect(served.join('')).toBe('abc')
})

test('an abandoned waiter frees its place in a full queue', async () => {
  const queue = new HostQueue()
  const limits = { ...LIMITS, queue: 1 }
  const open = (await acquire(queue, limits)) as Permit
  let isGone = false
  const abandoned = acquire(queue, limits, { isAbandoned: () => isGone })
  isGone = true
  const next = acquire(queue, limits)
  expect(await abandoned).toMatchObject({ outcome: 'busy' })
  open.release({ kind: 'answered' })
  expect(await next).toHaveProperty('release')
})

test('a silent server opens the breaker even when a queue leaves each query too little time', async () => {
  const queue = new HostQueue()
  const outcomes = new Set<string>()
  for (let i = 0; i < 300; i++) {
    const asked = Date.now()
    acquire(queue, { ...LIMITS, connections: 2 }).then((permit) => {
      if ('outcome' in permit) return void outcomes.add(permit.outcome)
      const kind = Date.now() - asked > 800 ? 'unfinished' : 'failed'
      setTimeout(() => permit.release({ kind }), asked + 8000 - Date.now())
    })
    await vi.advanceTimersByTimeAsync(200)
  }
  expect(outcomes).toContain('down')
})

describe('a quota', () => {
  const quota = (of: 'queries' | 'persons', limit: number) => ({
    ...LIMITS,
    quotas: [{ id: of, of, limit, seconds: 3600 }],
  })

  test('rolls: each query comes free an hour after it was made', async () => {
    const { served, ask } = serving(new HostQueue(), quota('queries', 3))
    for (const minutes of [0, 20, 20, 19, 2, 0]) {
      vi.advanceTimersByTime(minutes * 60_000)
      await ask(`${served.length}`)
    }
    expect(served).toEqual(['0', '1', '2', '3'])
    expect(await ask('late')).toEqual({ outcome: 'busy', retryAfter: 19 * 60 + 1 })
  })

  test('gets back a turn that was not used', async () => {
    const queue = new HostQueue()
    ;((await acquire(queue, quota('queries', 1))) as Permit).release(UNUSED)
    expect(await acquire(queue, quota('queries', 1))).toHaveProperty('release')
  })

  test('is all for a lookup that has no client to share with', async () => {
    const queue = new HostQueue()
    for (let i = 0; i < 20; i++) ((await acquire(queue, quota('queries', 20))) as Permit).release({ kind: 'answered' })
    expect(await acquire(queue, quota('queries', 20))).toMatchObject({ outcome: 'busy' })
  })

  test('of persons counts those that came, and lets a query pass that can bring none', async () => {
    const queue = new HostQueue()
    const ask = (persons: number) => acquire(queue, quota('persons', 5), { cost: { queries: 1, persons } })
    for (const [foreseen, persons] of [
      [1, 0],
      [1, 0],
      [0, 2],
      [1, 3],
    ])
      ((await ask(foreseen)) as Permit).release({ kind: 'answered', cost: { queries: 1, persons } })
    expect(await ask(1)).toMatchObject({ outcome: 'busy' })
    expect(await ask(0)).toHaveProperty('release')
  })
})

test('a longer wait that is stated during a pause is kept, and a shorter one changes nothing', async () => {
  const queue = new HostQueue()
  for (const retryAfter of [undefined, 86_400, 5, undefined])
    queue.report('a.example', { kind: 'throttled', retryAfter })
  expect(await acquire(queue)).toEqual({ outcome: 'busy', retryAfter: 86_400 })
})
