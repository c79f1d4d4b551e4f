import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import type { Get } from '../../support/gateway.js'
import { found, THROTTLED } from '../../support/replies.js'
import { HANG_UP, startFleet, UNBOUND, withPrelude } from './workerd.js'

const LIMITS = { perSecond: 1000, burst: 100, connections: 1, queue: 10 }

/** `count` lookups at once from each isolate. */
async function statusesOf(gets: Get[], count: number) {
  const lookups = gets.flatMap((get, n) => Array.from({ length: count }, (_, i) => get(`/domain/name${n}-${i}.io`)))
  return (await Promise.all(lookups)).map(({ status }) => status)
}

const turnRequest = (leftMs: number) => ({
  host: 'whois.nic.io',
  limits: { ...LIMITS, group: 'identity-digital', quotas: [] },
  cost: { queries: 1, persons: 0 },
  leftMs,
})

const objectOf = async (miniflare) => {
  const objects = await miniflare.getDurableObjectNamespace('PACING', 'isolate0')
  return objects.get(objects.idFromName('identity-digital'))
}

/** A verdict reaches the object after the response has gone. */
async function untilPaused(miniflare) {
  const object = await objectOf(miniflare)
  await vi.waitFor(async () => expect((await object.ask('probe', turnRequest(0))).retryAfter).toBeGreaterThan(20), 5000)
}

describe("a server's Durable Object", () => {
  test.each([
    ['holds two isolates to one connection', {}, 1],
    ['leaves each isolate a connection of its own where it is not bound', UNBOUND, 2],
  ])('%s', async (_, options, mostOpen) => {
    const slow = (query: string) => sleep(150, found(query))
    const { gets, whois } = await startFleet(slow, { pacing: { '*': LIMITS } }, [options, options])
    expect(await statusesOf(gets, 3)).toEqual(Array(6).fill(200))
    expect(whois.mostOpen).toBe(mostOpen)
  })

  test('holds two isolates to one rate', async () => {
    const { gets } = await startFleet(found, { pacing: { '*': { perSecond: 5, burst: 1 } } }, [{}, {}])
    const started = Date.now()
    expect(await statusesOf(gets, 3)).toEqual(Array(6).fill(200))
    expect(Date.now() - started).toBeGreaterThanOrEqual(995)
  })

  test('keeps every isolate away from a server that throttled one, and from no other', async () => {
    const { gets, whois, miniflare } = await startFleet(() => THROTTLED, { pacing: true }, [{}, {}])
    await gets[0]('/domain/first.io')
    await untilPaused(miniflare)
    whois.answer = found
    const refused = await gets[1]('/domain/second.io')
    expect(refused.status).toBe(429)
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(20)
    expect((await gets[1]('/domain/lantern.nu')).status).toBe(200)
    expect(whois.queries).toEqual(['first.io', 'lantern.nu'])
  })

  test('remembers a back-off, a slow rate and a spent quota when it is started again', async () => {
    const durableObjectsPersist = mkdtempSync(join(tmpdir(), 'whois2rdap-objects-'))
    onTestFinished(() => rmSync(durableObjectsPersist, { recursive: true }))
    const config = {
      pacing: {
        'whois.nic.sh': { perSecond: 0.01, burst: 1 },
        'whois.iis.nu': { quota: { queries: 1, seconds: 3600 } },
      },
    }
    const answer = (query: string) => (query.endsWith('.io') ? THROTTLED : found(query))
    const before = await startFleet(answer, config, [{}], { durableObjectsPersist })
    for (const name of ['first.sh', 'first.nu']) expect((await before.get(`/domain/${name}`)).status).toBe(200)
    await before.get('/domain/first.io')
    await untilPaused(before.miniflare)
    await before.stop()
    const { get, whois } = await startFleet(found, config, [{}], { durableObjectsPersist })
    for (const name of ['second.io', 'second.sh', 'second.nu'])
      expect((await get(`/domain/${name}`)).status, name).toBe(429)
    expect(whois.queries).toEqual([])
  })

  test('takes back the connection of an isolate that is lost', async () => {
    const { get, whois, miniflare } = await startFleet(found, { pacing: { '*': LIMITS } }, [{}])
    const object = await objectOf(miniflare)
    const lostAt = Date.now()
    expect(await object.ask('lost', turnRequest(200))).toBe('granted')
    expect((await get('/domain/lantern.io')).status).toBe(200)
    expect(whois.times[0] - lostAt).toBeGreaterThanOrEqual(1195)
  })

  test('hears of a throttle after the request for it has ended', async () => {
    const { get, miniflare } = await startFleet(() => sleep(300, THROTTLED), { pacing: true }, [withPrelude(HANG_UP)])
    expect((await get('/domain/first.io?hang-up')).status).toBe(499)
    await untilPaused(miniflare)
  })

  test.each([
    ['throws', `() => { throw new Error('Exceeded allowed volume of requests') }`],
    ['hangs', '() => scheduler.wait(20_000)'],
  ])('leaves an isolate to pace by itself when it %s', async (_, broken) => {
    const prelude = `import { Upstream } from './index.js'; Upstream.prototype.ask = Upstream.prototype.release = ${broken}`
    const slow = (query: string) => sleep(40, found(query))
    const { get, gets, whois, logs } = await startFleet(slow, { pacing: { '*': LIMITS } }, [withPrelude(prelude)])
    expect(await statusesOf(gets, 1)).toEqual([200])
    expect(await statusesOf(gets, 3)).toEqual([200, 200, 200])
    expect(whois.mostOpen).toBe(1)
    whois.answer = () => THROTTLED
    for (const name of ['throttled', 'spared']) expect((await get(`/domain/${name}.io`)).status).toBe(429)
    expect(whois.queries).not.toContain('spared.io')
    expect(logs.filter((line) => line.includes('shared pacing unavailable'))).toHaveLength(1)
  })
})

test('with no Durable Object, a queue moves on after the request that led it has ended', async () => {
  const pacing = { '*': { perSecond: 10, burst: 1, connections: 1 } }
  const { gets } = await startFleet(found, { pacing }, [UNBOUND])
  expect(await statusesOf(gets, 8)).toEqual(Array(8).fill(200))
})
