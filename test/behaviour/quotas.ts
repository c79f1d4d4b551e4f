/** Pacing as each operator counts. */
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { BY_ADDRESS, from, type Get, type Start, startPair } from '../support/gateway.js'
import { found, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { rpslReply } from '../support/rpsl-server.js'

let names = 0

/** The statuses of `count` lookups of new names, one after another. */
async function inTurn(get: Get, count: number, init?: RequestInit) {
  const statuses: number[] = []
  while (statuses.length < count) statuses.push((await get(`/domain/name${names++}.io`, init)).status)
  return statuses
}

const atOnce = async (get: Get, names: string[]) =>
  (await Promise.all(names.map((name) => get(`/domain/${name}`)))).map(({ status }) => status)

/** A verdict may reach the shared state after the response has gone. */
export const settled = () => sleep(200)

export function quotas(start: Start) {
  describe('a quota', () => {
    test('lets its queries go at once, then refuses until its window has moved on', async () => {
      const pacing = { '*': { perSecond: 1000, quota: { queries: 3, seconds: 3600 } } }
      const { get, whois } = await startPair(found, { pacing }, start)
      expect(await inTurn(get, 4)).toEqual([200, 200, 200, 429])
      expect(Number((await get('/domain/late.io')).headers.get('retry-after'))).toBeCloseTo(3600, -2)
      expect(whois.queries).toHaveLength(3)
    })

    test('is waited for, where it comes free in time', async () => {
      const pacing = { '*': { perSecond: 1000, quota: { queries: 2, seconds: 1 } } }
      const { get, whois } = await startPair(found, { pacing }, start)
      const started = Date.now()
      expect(await atOnce(get, ['a.io', 'b.io', 'c.io', 'd.io', 'e.io'])).toEqual(Array(5).fill(200))
      expect(whois.times[2] - started).toBeGreaterThanOrEqual(1000)
      expect(whois.times[4] - started).toBeGreaterThanOrEqual(2000)
    })

    test('keeps its last tenth for clients who have used little of it', async () => {
      const pacing = { '*': { perSecond: 1000, quota: { queries: 20, seconds: 3600 } } }
      const { get, whois } = await startPair(found, { ...BY_ADDRESS, pacing }, start)
      expect(await inTurn(get, 20, from('192.0.2.1'))).toEqual([...Array(18).fill(200), 429, 429])
      expect(await inTurn(get, 3, from('192.0.2.2'))).toEqual([200, 200, 429])
      expect(whois.queries).toHaveLength(20)
    })

    test("takes the place of .uk's slow rate, so the sixth name need not wait", async () => {
      const { get } = await startPair(() => NOT_FOUND, { pacing: true }, start)
      const names = Array.from({ length: 8 }, (_, i) => `name${i}.co.uk`)
      expect(await atOnce(get, names)).toEqual(Array(8).fill(404))
    })
  })

  describe('a server that', () => {
    const ripe = (error: string) => rpslReply('RIPE', `%ERROR:${error}`)
    const denied = (how: string) =>
      ripe(`201: access denied for 203.0.113.99\n%\n% Access from your host has been ${how} denied.`)
    const AT_RIPE = '/autnum/6450N?server=whois.ripe.net'

    test.each([
      ['denies us for the day is left alone', AT_RIPE, denied('temporarily'), [429, 429], 1],
      ['denies us for good is left alone', AT_RIPE, denied('permanently'), [502, 429], 1],
      ['blocks our address is left alone', '/domain/nameN.io', 'Your IP has been blocked.\r\n', [502, 429], 1],
      [
        'permits us no requests is left alone',
        '/domain/nameN.ch',
        'Requests of this client are not permitted.\n',
        [502, 429],
        1,
      ],
      ['refuses one flag is asked again', AT_RIPE, ripe('203: you are not allowed to act as a proxy'), [502, 502], 2],
      ['refuses one name is asked again', '/domain/nameN.io', 'Access denied for this domain.\r\n', [502, 502], 2],
    ])('%s', async (_, path, reply, statuses, queries) => {
      const { get, whois } = await startPair(() => reply, { pacing: true }, start)
      const first = await get(path.replace('N', '1'))
      await settled()
      expect([first.status, (await get(path.replace('N', '2'))).status]).toEqual(statuses)
      expect(whois.queries).toHaveLength(queries)
    })
  })

  describe("one operator's hosts", () => {
    const NAMES = ['io', 'ac', 'sh', 'me', 'ag', 'gi', 'pr', 'sc', 'ai', 'mn'].map((tld) => `lantern.${tld}`)

    test('share one rate', async () => {
      const { get, whois } = await startPair(found, { pacing: true }, start)
      const started = Date.now()
      expect(await atOnce(get, NAMES)).toEqual(Array(10).fill(200))
      expect(whois.times[9] - started).toBeGreaterThanOrEqual(995)
    })

    test('share one back-off', async () => {
      const { get, whois } = await startPair(() => THROTTLED, { pacing: true }, start)
      await get('/domain/first.io')
      await settled()
      whois.answer = found
      expect(await atOnce(get, ['second.io', 'second.sh', 'second.nu'])).toEqual([429, 429, 200])
      expect(whois.queries).toEqual(['first.io', 'second.nu'])
    })

    test('each have the rate that a configuration sets', async () => {
      const { get } = await startPair(found, { pacing: { '*': { perSecond: 0.01, burst: 1 } } }, start)
      expect(await atOnce(get, NAMES)).toEqual(Array(10).fill(200))
    })
  })
}
