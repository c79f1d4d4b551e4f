/** The circuit breaker counts the server's own failures, and nothing else. */
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { found } from '../support/replies.js'

const pacing = { '*': { perSecond: 1000 } }

export function breaker(start: Start) {
  describe('the breaker', () => {
    test.each([
      ['stays silent', () => {}],
      ['sends empty replies to one name after another', () => ''],
    ])('leaves a server alone that %s, and no other of its operator', async (_, answer) => {
      const { get, whois } = await startPair(answer, { pacing: true, timeoutMs: 600 }, start)
      for (let i = 0; i < 7; i++) await get(`/domain/name${i}.io`)
      const late = await get('/domain/late.io')
      expect(late.status).toBe(502)
      expect(late.headers.get('retry-after')).toMatch(/^\d+$/)
      expect(whois.queries).not.toContain('late.io')
      whois.answer = found
      expect((await get('/domain/lantern.sh')).status).toBe(200)
    })

    test.each([
      ['oversized', 'x'.repeat(2_200_000)],
      ['empty', ''],
    ])("stays closed however often one name's reply is %s", async (_, reply) => {
      const { get, whois } = await startPair((query) => (query === 'odd.io' ? reply : found(query)), { pacing }, start)
      for (let i = 0; i < 7; i++) expect((await get('/domain/odd.io')).status).toBe(502)
      expect((await get('/domain/lantern.io')).status).toBe(200)
      expect(whois.queries).toHaveLength(8)
    })

    test('stays closed when lookups run out of the time that they lost in the queue', async () => {
      const config = { timeoutMs: 2000, pacing: { '*': { perSecond: 1000, connections: 6 } } }
      const { get, whois } = await startPair((query) => sleep(1200, found(query)), config, start)
      const all = await Promise.all(Array.from({ length: 12 }, (_, i) => get(`/domain/name${i}.io`)))
      expect(all.filter(({ status }) => status === 504).length).toBeGreaterThanOrEqual(5)
      await sleep(200)
      whois.answer = found
      expect((await get('/domain/lantern.io')).status).toBe(200)
    })
  })
}
