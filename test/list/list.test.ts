import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { type Config, type ListProgress, type LookupAllOptions, lookupAll } from '../../src/index.js'
import { record, sending, startRdap } from '../support/rdap-server.js'
import { crlf, found, icann, NOT_FOUND, nameIn, THROTTLED } from '../support/replies.js'
import { type Answer, startWhois } from '../support/whois.js'

const names = (count: number, tld = 'io') => Array.from({ length: count }, (_, i) => `name${i}.${tld}`)
const throttledFor = (seconds: number) => crlf(`Query rate limit exceeded. Try again in ${seconds} seconds.\n`)
const FAST = { '*': { perSecond: 1000 } }

async function start(answer: Answer, given: Config = {}) {
  const whois = await startWhois(answer)
  const config: Config = { nativeRdap: 'never', ...given, connectTo: { '*': whois.address, ...given.connectTo } }
  const notices: string[] = []
  const open = (list: Iterable<string>, options: LookupAllOptions = {}) =>
    lookupAll(list, { config, onNotice: (notice) => notices.push(notice), ...options })
  async function run(list: Iterable<string>, options?: LookupAllOptions) {
    const outcomes: Record<string, string | number> = {}
    for await (const entry of open(list, options)) {
      expect(Object.keys(outcomes)).not.toContain(entry.domain)
      outcomes[entry.domain] = 'error' in entry ? entry.errorCode : entry.state
    }
    return outcomes
  }
  return { whois, notices, open, run }
}

const all = (list: string[], outcome: string | number = 'registered') =>
  Object.fromEntries(list.map((name) => [name, outcome]))

test('gives one entry for each domain, and one for each text that is none', async () => {
  const { run, whois } = await start((query) => (/free/.test(query) ? NOT_FOUND : found(query)))
  const list = ['lantern.io', 'https://WWW.lantern.io/shop', 'Bücher.io', 'xn--bcher-kva.io', 'free.io', 'Total', '']
  expect(await run(list)).toEqual({
    ...all(['lantern.io', 'xn--bcher-kva.io']),
    'free.io': 'not-registered',
    ...all(['Total', ''], 400),
  })
  expect(whois.queries).toHaveLength(3)
  expect(await run([])).toEqual({})
  expect(await run('lantern.io')).toEqual(all(['lantern.io']))
})

test.each([
  ['its rate', { perSecond: 2, burst: 1 }],
  ['a short quota', { perSecond: 1000, quota: { queries: 2, seconds: 1 } }],
  ['a queue of one', { perSecond: 2, burst: 1, queue: 1 }],
])('a name waits longer than timeoutMs for its turn under %s', async (_, limits) => {
  const { run, whois } = await start(found, { timeoutMs: 400, pacing: { '*': limits } })
  expect(await run(names(5))).toEqual(all(names(5)))
  expect(whois.queries).toHaveLength(5)
  expect(whois.times[4] - whois.times[0]).toBeGreaterThan(1500)
})

test('the wait for a connection does not count against the deadline', async () => {
  const pacing = { '*': { perSecond: 1000, connections: 1 } }
  const { run, whois } = await start((query) => sleep(600, found(query)), { timeoutMs: 1000, pacing })
  expect(await run(names(3))).toEqual(all(names(3)))
  expect(whois.mostOpen).toBe(1)
})

test('a name in the queue is not asked of the second service, but one whose server hangs is', async () => {
  const rdap = await startRdap(record)
  const { run } = await start((query) => (/name3/.test(query) ? undefined : found(query)), {
    nativeRdap: 'fallback',
    rdapConnectTo: { '*': rdap.url },
    timeoutMs: 1200,
    pacing: { '*': { perSecond: 1, burst: 1 } },
  })
  expect(await run(names(4, 'com'))).toEqual(all(names(4, 'com')))
  expect(rdap.paths).toEqual([expect.stringContaining('name3.com')])
})

test('a registry that is slow holds up no other', async () => {
  const slow = await startWhois(() => undefined)
  const { open } = await start(found, { pacing: FAST, connectTo: { 'whois.nic.it': slow.address } })
  const seen: string[] = []
  for await (const { domain } of open([...names(50, 'it'), ...names(50)])) if (seen.push(domain) === 50) break
  expect(seen.sort()).toEqual(names(50).sort())
})

test.each([
  ['with pacing', FAST],
  ['without it', false],
])('a throttle is waited out %s, and the name is asked again', async (_, pacing) => {
  const { run, whois, notices } = await start(
    (query) => (whois.queries.length === 1 ? throttledFor(1) : found(query)),
    { pacing },
  )
  expect(await run(names(12))).toEqual(all(names(12)))
  expect(whois.queries).toHaveLength(13)
  expect(whois.times[whois.queries.lastIndexOf(whois.queries[0])] - whois.times[0]).toBeGreaterThan(900)
  expect(notices).toEqual(['whois.nic.io is at its limit. Waiting 1 second for it.'])
})

test("an RDAP service's 429 is waited out too", async () => {
  const refuse = sending(429, '', { 'Retry-After': '1' })
  const rdap = await startRdap((...request) => (rdap.paths.length === 1 ? refuse : record)(...request))
  const { run } = await start(found, { nativeRdap: 'fallback', rdapConnectTo: { '*': rdap.url } })
  expect(await run(names(2, 'dev'))).toEqual(all(names(2, 'dev')))
  expect(rdap.paths).toHaveLength(3)
})

test('a record that a rate limit has robbed of its expiry is waited for', async () => {
  const notices = [{ title: 'Cut', type: 'object truncated due to excessive load', description: ['Ask later.'] }]
  const rdap = await startRdap((...request) => ({ ...(record(...request) as object), events: [], notices }))
  const { run } = await start(found, { nativeRdap: 'fallback', rdapConnectTo: { '*': rdap.url } })
  const stop = new AbortController()
  const waiting = run(['lantern.dev'], { signal: stop.signal, onNotice: (notice) => stop.abort(new Error(notice)) })
  await expect(waiting).rejects.toThrow(/Waiting (1 minute|61 seconds)/)
})

test('a registry that throttles for too long is left alone, and its names fail', async () => {
  const { run, whois, notices } = await start(() => THROTTLED, { pacing: { '*': { connections: 1 } } })
  expect(await run(names(40), { maxWaitSeconds: 5 })).toEqual(all(names(40), 429))
  expect(whois.queries).toHaveLength(1)
  expect(notices).toEqual([expect.stringMatching(/^whois.nic.io cannot be asked for another 30 seconds/)])
})

test('one name that is always throttled fails in the end, and the others do not', async () => {
  const { run } = await start((query) => (/name0/.test(query) ? throttledFor(1) : found(query)), { pacing: FAST })
  expect(await run(names(20), { maxWaitSeconds: 2.5 })).toEqual({ ...all(names(20)), 'name0.io': 429 })
})

test('a registrar that throttles costs only the contacts', async () => {
  const registrar = await startWhois(() => throttledFor(5))
  const thin = (query: string) => icann(nameIn(query), { contacts: '', referral: 'whois.harbour.example' })
  const config = { timeoutMs: 2000, connectTo: { 'whois.harbour.example': registrar.address } }
  const { run, notices, whois } = await start(thin, config)
  expect(await run(names(60, 'com'))).toEqual(all(names(60, 'com')))
  expect([notices, whois.queries.length]).toEqual([[], 60])
  expect(registrar.queries.length).toBeLessThanOrEqual(4)
})

test('a quota that cannot cover the list is told of before any query, and what fits is looked up', async () => {
  const { run, whois } = await start(found, { pacing: { '*': { quota: { queries: 3, seconds: 86_400 } } } })
  const told: [string, number][] = []
  const outcomes = await run(names(10), { onNotice: (notice) => told.push([notice, whois.queries.length]) })
  expect(told[0]).toEqual([
    'The quota of whois.nic.io is 3 queries in 24 hours, and the list has 10 names for it. At least 7 cannot be asked there in this run.',
    0,
  ])
  expect(Object.values(outcomes).sort()).toEqual([...Array(7).fill(429), ...Array(3).fill('registered')])
})

test('a registry that is down fails its names with no retry', async () => {
  const { run, whois } = await start(() => '', { pacing: FAST })
  expect(await run(names(100))).toEqual(all(names(100), 502))
  expect(whois.queries.length).toBeLessThan(20)
})

test("progress starts with the slowest registry's time, and ends at the total", async () => {
  const { run, whois } = await start(found)
  const stop = new AbortController()
  const first = run([...names(20, 'jp'), ...names(20)], { signal: stop.signal, onProgress: (p) => stop.abort(p) })
  await expect(first).rejects.toEqual({ done: 0, total: 40, secondsLeft: 17 })
  expect(whois.queries).toEqual([])

  const steps: ListProgress[] = []
  await run([...names(3), 'name0.io'], { onProgress: (progress) => steps.push(progress) })
  expect(steps.map(({ done }) => done)).toEqual([0, 1, 2, 3])
  expect(steps.at(-1)).toEqual({ done: 3, total: 3, secondsLeft: 0 })
})

test('lookups keep only a little ahead of the reader, and end when it leaves', async () => {
  const { open, whois } = await start(found, { pacing: FAST })
  const entries = open(names(500))
  await entries.next()
  await vi.waitFor(() => expect(whois.queries).toHaveLength(9))
  await entries.return()
  await sleep(300)
  expect(whois.queries).toHaveLength(9)
})
