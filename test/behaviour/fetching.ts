/** Fetching from a registry's own RDAP service. */
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { describe, expect, test, vi } from 'vitest'
import type { Start } from '../support/gateway.js'
import { FETCHED, isFetched, rdapDomain, record, sending, startRdap, startTrio } from '../support/rdap-server.js'
import { found, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'

const DEV = '/domain/lantern.dev'
const COM = '/domain/lantern.com'
const GOOGLE = 'https://pubapi.registry.google/rdap/domain/lantern.dev'
const TOKEN = 'a-long-random-secret'
const PREFER = { nativeRdap: 'prefer' } as const
const BRIEF = { cache: { ttlSeconds: 1, notFoundTtlSeconds: 1 } }

export function fetching(start: Start) {
  describe('a fetched answer', () => {
    test('is the registry’s JSON, whole, with a notice of where and when', async () => {
      const { get, rdap, whois } = await startTrio(record, {}, start)
      const answer = await get(DEV)
      const sent = rdapDomain('lantern.dev')
      const description = [expect.stringMatching(new RegExp(`from ${GOOGLE} at \\d{4}-.*Z\\.$`))]
      expect(answer.body).toEqual({ ...sent, notices: [...sent.notices, { title: FETCHED, description }] })
      expect([rdap.paths, whois.queries]).toEqual([['/rdap/domain/lantern.dev'], []])
    })

    test('is asked for in the product’s name, with nothing of the client’s, over one connection', async () => {
      const { get, rdap } = await startTrio(record, { tokens: [TOKEN] }, start)
      const marked = ['Cookie', 'User-Agent', 'Accept-Language', 'Referer', 'X-Forwarded-For', 'X-Other']
      const headers = {
        ...Object.fromEntries(marked.map((name) => [name, 'marker'])),
        Authorization: `Bearer ${TOKEN}`,
      }
      for (const name of 'abc') expect((await get(`/domain/${name}.dev?marker=1`, { headers })).status).toBe(200)
      const [{ headers: seen, url }] = rdap.requests
      expect(seen['user-agent']).toMatch(/^whois2rdap\/\d/)
      expect(seen.accept).toMatch(/^application\/rdap\+json, application\/json/)
      expect(JSON.stringify([url, seen])).not.toMatch(/marker|secret/)
      expect(rdap.connections).toBe(1)
    })

    test('cannot bring an explanation of its own, and keeps notices that are no list', async () => {
      const odd = { whois2rdap_explain: { replies: [] }, notices: { title: 'Terms' }, rdapConformance: 'rdap_level_0' }
      const { get } = await startTrio(() => rdapDomain('lantern.dev', odd), {}, start)
      const { body } = await get(DEV)
      expect(body).toMatchObject({
        rdapConformance: ['rdap_level_0'],
        notices: [{ title: 'Terms' }, { title: FETCHED }],
      })
      expect(body.whois2rdap_explain).toBeUndefined()
    })

    test('may come zipped, or under another content type', async () => {
      const body = gzipSync(JSON.stringify(rdapDomain('lantern.dev')))
      const { get } = await startTrio(
        sending(200, body, { 'Content-Encoding': 'gzip', 'Content-Type': 'text/plain' }),
        {},
        start,
      )
      const answer = await get(DEV)
      expect([answer.body.handle, answer.headers.get('content-type')]).toEqual(['D77-LANTERN', 'application/rdap+json'])
    })

    test('is given for numbers, handles, name servers and searches too', async () => {
      const { get, rdap } = await startTrio(record, PREFER, start)
      const cases = [
        [
          '/ip/2001:4860::1',
          '/registry/ip/2001:4860::1',
          { objectClassName: 'ip network', startAddress: '2001:4860::', endAddress: '2001:4860::ffff' },
        ],
        ['/autnum/AS3333', '/autnum/3333', { objectClassName: 'autnum', startAutnum: 3333, endAutnum: 3333 }],
        ['/entity/MQ1-RIPE', '/entity/MQ1-RIPE', { objectClassName: 'entity', handle: 'MQ1-RIPE' }],
        ['/entity/MQ1-GLAUCA', '/rdap/entity/MQ1-GLAUCA', { objectClassName: 'entity', handle: 'MQ1-GLAUCA' }],
        [
          '/nameserver/ns1.lantern.dev',
          '/rdap/nameserver/ns1.lantern.dev',
          { objectClassName: 'nameserver', ldhName: 'ns1.lantern.dev' },
        ],
        [
          '/domains?name=lan*.dev',
          '/rdap/domains?name=lan*.dev',
          { domainSearchResults: [{ objectClassName: 'domain', ldhName: 'lantern.dev' }] },
        ],
      ] as const
      for (const [path, asked, document] of cases) {
        rdap.handler = () => document
        expect((await get(path)).body, path).toMatchObject({ rdapConformance: ['rdap_level_0'], ...document })
        expect(rdap.paths.at(-1)).toBe(asked)
      }
    })

    test('to a search for a plain name is a list of one, whose redactions still point at it', async () => {
      const redacted = [{ name: { type: 'Registrant Email' }, method: 'removal', prePath: '$.entities[0]' }]
      const { get, rdap } = await startTrio(() => rdapDomain('lantern.dev', { redacted }), {}, start)
      const { body } = await get('/domains?name=lantern.dev')
      expect(body.domainSearchResults).toMatchObject([
        { ldhName: 'lantern.dev', redacted: [{ prePath: '$.domainSearchResults[0].entities[0]' }] },
      ])
      expect([body.ldhName, rdap.paths]).toEqual([undefined, ['/rdap/domain/lantern.dev']])
    })

    test('is rebuilt under a privacy policy, and whole for a token, from one cached request', async () => {
      const { get, rdap } = await startTrio(record, { cache: true, privacy: 'remove', tokens: [TOKEN] }, start)
      const whole = () => get(DEV, { headers: { Authorization: `Bearer ${TOKEN}` } })
      expect((await whole()).body.lantern0_wick).toBeDefined()
      for (const path of [DEV, `${DEV}?whois2rdap_explain=1`, '/whois2rdap_lookup?q=lantern.dev'])
        expect((await get(path)).text, path).not.toMatch(/mirela|wick|Invented terms/i)
      const anonymous = await get(DEV)
      expectValid(anonymous)
      expect(anonymous.body).toMatchObject({ events: rdapDomain('').events, entities: [{ status: ['removed'] }] })
      expect([isFetched(anonymous), anonymous.body.port43]).toEqual([true, undefined])
      expect((await whole()).text).toContain('Mirela')
      expect(rdap.paths).toHaveLength(1)
    })

    test('is explained by each request and its text, from the cache too', async () => {
      const { get, rdap } = await startTrio(record, { cache: true }, start, () => THROTTLED)
      await get(COM)
      const { body } = await get(`${COM}?whois2rdap_explain=1`)
      expect(body.whois2rdap_explain.replies).toMatchObject([
        { server: 'whois.verisign-grs.com', lines: [{ text: THROTTLED.trim() }] },
        {
          server: 'rdap.verisign.com',
          protocol: 'rdap',
          query: `https://rdap.verisign.com/com/v1${COM}`,
          status: 200,
          lines: [{ text: JSON.stringify(rdapDomain('lantern.com')), members: [] }],
        },
      ])
      expect(body.rdapConformance).toEqual(['rdap_level_0', 'lantern0', 'whois2rdap'])
      expect(rdap.paths).toHaveLength(1)
    })

    test('is collapsed, cached, and served stale while the service fails, until that calls the name absent', async () => {
      const { get, rdap } = await startTrio(
        (path, response) => sleep(200, record(path, response)),
        { cache: { ttlSeconds: 2, notFoundTtlSeconds: 0 } },
        start,
      )
      const answers = await Promise.all([get(DEV), get(DEV), get(DEV)])
      expect([answers.map(({ status }) => status), rdap.paths.length]).toEqual([[200, 200, 200], 1])
      const again = await get(DEV, { headers: { 'If-None-Match': answers[0].headers.get('etag') as string } })
      expect([again.status, again.headers.get('cache-status')]).toEqual([304, 'whois2rdap; hit'])
      rdap.handler = sending(503)
      await vi.waitFor(async () => expect((await get(DEV)).text).toContain('Stale answer'), {
        timeout: 5000,
        interval: 200,
      })
      rdap.handler = sending(404)
      expect((await get(DEV)).status).toBe(404)
      rdap.handler = sending(503)
      expect((await get(DEV)).status).toBe(502)
    })

    test('is paced by its operator’s host, over all its TLDs', async () => {
      const pacing = { 'rdap.identitydigital.services': { perSecond: 0.01, burst: 2 } }
      const { get, rdap } = await startTrio(record, { pacing }, start)
      const statuses = []
      for (const tld of ['info', 'live', 'travel', 'dev']) statuses.push((await get(`/domain/lantern.${tld}`)).status)
      expect([statuses, rdap.paths.length]).toEqual([[200, 200, 429, 200], 3])
    })
  })

  describe('which service is asked', () => {
    test('with "fallback", WHOIS, and RDAP only if that leaves the question open', async () => {
      const { get, rdap, whois } = await startTrio(record, {}, start, found)
      expect((await get(COM)).body.port43).toBe('whois.verisign-grs.com')
      whois.answer = () => NOT_FOUND
      expect([(await get(COM)).status, rdap.paths]).toEqual([404, []])
      for (const reply of ['', THROTTLED, 'TLD is not supported.\r\n', 'Gibberish.\r\n']) {
        whois.answer = () => reply
        expect(isFetched(await get(COM)), reply).toBe(true)
      }
    })

    test('with "prefer", RDAP, and WHOIS only if that fails', async () => {
      const { get, rdap, whois } = await startTrio(record, PREFER, start, found)
      expect(isFetched(await get(COM))).toBe(true)
      rdap.handler = sending(404)
      expect([(await get(COM)).status, whois.queries]).toEqual([404, []])
      for (const status of [200, 400, 403, 429, 500, 501]) {
        rdap.handler = sending(status, '<html>')
        expect((await get(COM)).body.port43, `${status}`).toBe('whois.verisign-grs.com')
      }
    })

    test.each([
      ['WHOIS', 'fallback', record, () => {}, true],
      ['RDAP', 'prefer', () => {}, found, false],
    ] as const)(
      'the other one, within the one deadline, where %s hangs',
      async (_, nativeRdap, handler, answer, fetched) => {
        const { get } = await startTrio(handler, { nativeRdap, timeoutMs: 2000 }, start, answer)
        const got = await get(COM)
        expect([got.status, isFetched(got)]).toEqual([200, fetched])
      },
    )

    test('a slow first one is still heard if the second fails', async () => {
      const { get, rdap } = await startTrio(sending(500), { timeoutMs: 3000 }, start, (query) =>
        sleep(1800, found(query)),
      )
      expect([(await get(COM)).status, rdap.paths.length]).toEqual([200, 1])
    })

    test('where both fail, the error names both, and is a 429 if either is', async () => {
      const { get, rdap, whois } = await startTrio(sending(429, '', { 'Retry-After': '77' }), PREFER, start)
      const answer = await get(COM)
      expectValid(answer)
      expect([answer.status, answer.headers.get('retry-after')]).toEqual([429, '77'])
      expect(answer.body.description[0]).toMatch(
        /rdap\.verisign\.com is limiting.* whois\.verisign-grs\.com sent an empty/,
      )
      rdap.handler = sending(500)
      expect((await get(COM)).body.title).toBe('Registry error')
      whois.answer = () => THROTTLED
      expect((await get(COM)).status).toBe(429)
    })

    test('a throttle at an operator’s WHOIS does not close its RDAP service', async () => {
      const { get, whois } = await startTrio(record, { pacing: true }, start, () => THROTTLED)
      for (const name of ['lantern.io', 'wick.io']) expect(isFetched(await get(`/domain/${name}`))).toBe(true)
      expect(whois.queries).toHaveLength(1)
    })

    test('an absence at one outdates the other’s record', async () => {
      const { get, rdap, whois } = await startTrio(sending(404), BRIEF, start, found)
      expect((await get(COM)).status).toBe(200)
      whois.answer = () => ''
      await vi.waitFor(async () => expect((await get(COM)).status).toBe(404), { timeout: 5000, interval: 200 })
      rdap.handler = sending(500)
      await sleep(1100)
      expect((await get(COM)).status).toBe(502)
    })

    test('RDAP first, where the WHOIS server is dead or has ended, unless another is configured', async () => {
      const { get, whois } = await startTrio(record, { servers: { as: 'whois.lantern.example' } }, start, found)
      for (const tld of ['fj', 'bbc', 'nagoya']) expect(isFetched(await get(`/domain/lantern.${tld}`)), tld).toBe(true)
      expect(whois.queries).toEqual([])
      expect((await get('/domain/lantern.as')).body.port43).toBe('whois.lantern.example')
    })

    test('never a TLD’s service about a zone below it, or in place of a server that the client names', async () => {
      const { get, rdap } = await startTrio(sending(404), PREFER, start)
      for (const path of ['shop.web.app', 'nl.eu.org', 'shop.uk.com', 'lantern.com?server=whois.nic.io'])
        expect((await get(`/domain/${path}`)).status, path).toBeGreaterThan(500)
      expect(rdap.paths).toEqual([])
    })

    test('one of rdapServers, for its own suffix and in place of IANA’s', async () => {
      const rdapServers = { 'web.app': 'https://rdap.lantern.example/v2', dev: 'https://rdap.lantern.example/dev/' }
      const { get, rdap } = await startTrio(record, { rdapServers }, start)
      expect((await get('/whois2rdap_lookup?q=www.shop.web.app')).body.answer.ldhName).toBe('shop.web.app')
      expect((await get(DEV)).status).toBe(200)
      expect(rdap.paths).toEqual(['/v2/domain/shop.web.app', '/dev/domain/lantern.dev'])
      expect((await get('/bootstrap/dns.json')).body.services.at(-1)[0]).toContain('web.app')
    })

    test('none with "never", not even for the page', async () => {
      const { get, rdap } = await startTrio(record, { nativeRdap: 'never' }, start)
      for (const path of [DEV, '/whois2rdap_lookup?q=lantern.dev']) expect((await get(path)).status).toBe(501)
      expect(rdap.paths).toEqual([])
    })

    test('none that rdapConnectTo leaves out, where connectTo has "*"', async () => {
      const own = await startRdap(record)
      const config = {
        rdapServers: { test: own.url.replace('127.0.0.1', 'localhost') },
        rdapConnectTo: { 'rdap.verisign.com': own.url },
      }
      const { get } = await startTrio(record, config, start)
      const answer = await get('/domain/lantern.test')
      expect([answer.status, answer.body.description, own.connections]).toEqual([
        502,
        [expect.stringContaining('rdapConnectTo')],
        0,
      ])
      expect(isFetched(await get(COM))).toBe(true)
    })

    test('with "redirect", the page fetches, and the routes still redirect', async () => {
      const { get, rdap } = await startTrio(record, { nativeRdapVia: 'redirect', cache: true }, start)
      for (const name of ['lantern.dev', 'lantern.com']) {
        const { body } = await get(`/whois2rdap_lookup?q=${name}`)
        expect(body).toMatchObject({
          status: 200,
          protocol: 'rdap',
          answer: { lantern0_wick: {} },
          record: { ldhName: name },
        })
        expect(body.record.lantern0_wick).toBeUndefined()
        expect((await get(`/domain/${name}`)).status).toBe(302)
      }
      expect(rdap.paths).toHaveLength(2)
    })
  })
}
