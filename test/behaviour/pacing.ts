import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test, vi } from 'vitest'
import { type Get, type Start, startPair } from '../support/gateway.js'
import { found } from '../support/replies.js'
import { startWhois } from '../support/whois.js'

const many = (get: Get, count: number) =>
  Promise.all(Array.from({ length: count }, (_, i) => get(`/domain/name${i}.io`)))
const statuses = (answers: { status: number }[]) => answers.map(({ status }) => status).sort()

export function pacing(start: Start) {
  describe('pacing', () => {
    test('keeps to the connection limit', async () => {
      const { get, whois } = await startPair(
        (query) => sleep(40, found(query)),
        { pacing: { '*': { connections: 2, perSecond: 1000 } } },
        start,
      )
      expect(statuses(await many(get, 8))).toEqual(Array(8).fill(200))
      expect(whois.mostOpen).toBeLessThanOrEqual(2)
    })

    test('spaces queries out to the rate', async () => {
      const { get } = await startPair(found, { pacing: { 'whois.nic.io': { perSecond: 10, burst: 1 } } }, start)
      const started = Date.now()
      expect(statuses(await many(get, 5))).toEqual(Array(5).fill(200))
      expect(Date.now() - started).toBeGreaterThanOrEqual(395)
    })

    test('answers 429 with Retry-After when the wait would outlast the deadline', async () => {
      const { get, whois } = await startPair(found, { pacing: { '*': { perSecond: 0.01, burst: 1 } } }, start)
      await get('/domain/first.io')
      const refused = await get('/domain/second.io')
      expect(refused.status).toBe(429)
      expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(60)
      expect(whois.queries).toEqual(['first.io'])
    })

    test('answers 429 when the queue is full', async () => {
      const { get, whois } = await startPair(
        (query) => sleep(700, found(query)),
        { pacing: { '*': { connections: 1, queue: 1 } } },
        start,
      )
      expect(statuses(await many(get, 5))).toEqual([200, 200, 429, 429, 429])
      await vi.waitFor(() => expect(whois.open()).toBe(0), 5000)
    })

    test('answers for one registry while another hangs, even of the same operator', async () => {
      const silent = await startWhois(() => {})
      const { get } = await startPair(
        found,
        { pacing: { '*': { connections: 1 } }, connectTo: { 'whois.nic.io': silent.address } },
        start,
      )
      const stuck = many(get, 3)
      await vi.waitFor(() => expect(silent.open()).toBe(1), 5000)
      expect((await get('/domain/lantern.sh')).status).toBe(200)
      expect(silent.queries).toHaveLength(1)
      silent.stop()
      await stuck
    })
  })
}
