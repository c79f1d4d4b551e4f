import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { eventDate, found, icann, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'

const PATH = '/domain/lantern.io'

export function caching(start: Start) {
  describe('the cache', () => {
    test('answers a repeat, whatever its spelling, query string or Cache-Control', async () => {
      const { get, whois } = await startPair(found, { cache: { ttlSeconds: 600 } }, start)
      const first = await get(PATH)
      expect(first.headers.get('cache-status')).toBe('whois2rdap; fwd=miss')
      expect(first.headers.get('cache-control')).toBe('public, max-age=600')
      for (const path of [PATH, '/domain/LANTERN.io.', `${PATH}?bust=1`, `${PATH}?server=whois.nic.io`]) {
        const again = await get(path, { headers: { 'Cache-Control': 'no-cache' } })
        expect(again.text).toBe(first.text)
        expect(again.headers.get('cache-status')).toBe('whois2rdap; hit')
        expect(again.headers.get('age')).toMatch(/^\d+$/)
      }
      expect((await get(`${PATH}?whois2rdap_explain=1`)).body.whois2rdap_explain.replies).toHaveLength(1)
      expect((await get('/domains?name=lantern.io')).body.domainSearchResults).toHaveLength(1)
      expect((await get(PATH)).text).toBe(first.text)
      expect(whois.queries).toHaveLength(1)
    })

    test('answers 304 to a matching ETag only', async () => {
      const { get } = await startPair(found, { cache: true }, start)
      const etag = (await get(PATH)).headers.get('etag') as string
      expect(await get(PATH, { headers: { 'If-None-Match': `"other", W/${etag}` } })).toMatchObject({
        status: 304,
        text: '',
      })
      expect((await get('/domain/other.io', { headers: { 'If-None-Match': etag } })).status).toBe(200)
    })

    test('makes one upstream query for concurrent requests', async () => {
      const { get, whois } = await startPair((query) => sleep(200, found(query)), { cache: true }, start)
      const all = await Promise.all(Array.from({ length: 25 }, () => get(PATH)))
      expect(new Set(all.map(({ status, text }) => `${status} ${text}`))).toEqual(new Set([`200 ${all[0]?.text}`]))
      expect(whois.queries).toHaveLength(1)
    })

    test('serves a stale record, and says so, only while the registry fails', async () => {
      const { get, whois } = await startPair(found, { cache: { ttlSeconds: 1 } }, start)
      await get(PATH)
      await sleep(1100)
      for (const failure of [THROTTLED, '']) {
        whois.answer = () => failure
        const stale = await get(PATH)
        expectValid(stale)
        expect(stale.body.notices[0].title).toBe('Stale answer')
        expect(stale.headers.get('cache-status')).toContain('fwd=stale')
        expect(stale.headers.get('cache-control')).toBe('no-store')
      }
      whois.answer = () => icann('lantern.io', { expiry: '2031-04-05T06:07:08Z' })
      const fresh = await get(PATH)
      expect(eventDate(fresh.body, 'expiration')).toBe('2031-04-05T06:07:08Z')
      expect(fresh.text).not.toContain('Stale answer')
    })

    test('serves nothing stale beyond staleSeconds', async () => {
      const { get, whois } = await startPair(found, { cache: { ttlSeconds: 1, staleSeconds: 0 } }, start)
      await get(PATH)
      await sleep(1100)
      whois.answer = () => ''
      expect((await get(PATH)).status).toBe(502)
    })

    test('keeps a 404 for its own time, and never serves it stale', async () => {
      const { get, whois } = await startPair(() => NOT_FOUND, { cache: { notFoundTtlSeconds: 2 } }, start)
      await get(PATH)
      whois.answer = () => THROTTLED
      expect((await get(PATH)).status).toBe(404)
      await sleep(2100)
      expect((await get(PATH)).status).toBe(429)
    })
  })
}
