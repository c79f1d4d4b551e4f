import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { record, sending, startTrio } from '../support/rdap-server.js'
import { found, icann, inDays, NOT_FOUND, nameIn, THROTTLED } from '../support/replies.js'

const PATH = '/summary/lantern.io'

export function summaries(start: Start) {
  describe('/summary', () => {
    test('gives a translated record in short', async () => {
      const expiry = inDays(40.9)
      const extra = 'Name Server: ns1.lantern.io 192.0.2.53 2001:db8::53\nDomain Status: ok\n'
      const { get } = await startPair(() => icann('lantern.io', { expiry, extra }), {}, start)
      const { status, headers, body } = await get(PATH, { headers: { Accept: 'text/html,*/*' } })
      expect([status, headers.get('content-type')]).toEqual([200, 'application/json'])
      const nowhere = { street: null, city: null, state: null, postalCode: null, country: null, text: null }
      expect(body).toEqual({
        domain: 'lantern.io',
        domainUnicode: null,
        id: 'D1001-EX',
        isRegistered: true,
        state: 'registered',
        daysLeft: 40,
        noExpiryReason: null,
        dates: {
          created: '2015-04-05T06:07:08Z',
          updated: '2025-02-03T04:05:06Z',
          expires: expiry,
          registrarExpires: null,
        },
        status: ['clientTransferProhibited', 'ok'],
        dnssec: { signed: false },
        registrar: {
          name: 'Harbour Names Inc.',
          ianaId: '9999',
          url: null,
          abuseEmail: 'abuse@harbour.example',
          abusePhone: '+1.2025550100',
        },
        nameservers: [
          { name: 'ns1.lantern.io', ipv4: ['192.0.2.53'], ipv6: ['2001:db8::53'] },
          { name: 'ns1.hosting.example', ipv4: [], ipv6: [] },
          { name: 'ns2.hosting.example', ipv4: [], ipv6: [] },
        ],
        contacts: {
          registrant: {
            name: 'Mirela Quintavel',
            organization: 'Lantern Works Ltd',
            email: 'mirela@lantern.example',
            phone: '+44.2079460123',
            address: { ...nowhere, street: '12 Tallow Lane', city: 'Northby', postalCode: 'NB1 2ZZ', country: 'GB' },
          },
          admin: null,
          tech: {
            name: 'Osric Vandermolen',
            organization: null,
            email: 'osric@hosting.example',
            phone: '+44.2079460456',
            address: nowhere,
          },
          billing: null,
        },
        source: { protocol: 'whois', server: 'whois.nic.io', fetchedAt: expect.stringMatching(/Z$/), isStale: false },
        warnings: [],
        concerns: [],
      })
    })

    test('fetches where the RDAP routes redirect', async () => {
      const { get, rdap } = await startTrio(record, { nativeRdapVia: 'redirect', cache: true }, start)
      expect((await get('/summary/lantern.dev')).body).toMatchObject({
        dates: { expires: '2033-03-04T05:06:07Z' },
        contacts: { registrant: { name: 'Mirela Quintavel' } },
        source: { protocol: 'rdap', server: 'pubapi.registry.google' },
      })
      expect((await get('/domain/lantern.dev')).status).toBe(302)
      rdap.handler = sending(404)
      expect((await get('/summary/free.dev')).body).toMatchObject({
        state: 'not-registered',
        source: { protocol: 'rdap' },
      })
    })

    test('reduces a host name or a URL to its registrable domain, and refuses anything else', async () => {
      const { get, whois } = await startPair(found, {}, start)
      const url = 'https://www.lantern.io:8443/shop/'
      for (const text of ['WWW.Lantern.IO.', 'lantern.io/', url, `${url}?a=b`, encodeURIComponent(`${url}?a=b#c`)])
        expect((await get(`/summary/${text}`)).body.domain, text).toBe('lantern.io')
      const { body } = await get('/summary/www.b%C3%BCcher.io')
      expect([body.domain, body.domainUnicode]).toEqual(['xn--bcher-kva.io', 'bücher.io'])
      whois.queries.length = 0
      for (const text of [
        'io',
        'io.',
        '192.0.2.1',
        'AS64496',
        'mirela@lantern.io',
        'a%0D%0Ab.io',
        '-h%20a.io',
        '%ff.io',
        'ip/192.0.2.1',
      ]) {
        const answer = await get(`/summary/${text}`)
        expect([answer.status, typeof answer.body.error], text).toEqual([400, 'string'])
      }
      expect(whois.queries).toEqual([])
    })

    test('a name that is not registered, or is reserved, is a 200', async () => {
      const answer = (query: string) => (/free/.test(query) ? NOT_FOUND : 'This name is reserved by the Registry.\r\n')
      const { get } = await startPair(answer, {}, start)
      for (const [name, state] of [
        ['free.io', 'not-registered'],
        ['held.io', 'reserved'],
      ]) {
        const { status, body } = await get(`/summary/${name}`)
        expect(status).toBe(200)
        expect(body).toMatchObject({ domain: name, isRegistered: false, state, daysLeft: null })
        expect(body).toMatchObject({ noExpiryReason: 'not-registered', source: { server: 'whois.nic.io' } })
      }
    })

    test('a failure keeps its status, and says nothing of the name', async () => {
      const replies = { 'slow.io': THROTTLED, 'odd.io': 'Lorem ipsum.\r\n' }
      const { get } = await startPair((query) => replies[nameIn(query)] ?? NOT_FOUND, {}, start)
      for (const [domain, status] of Object.entries({ 'slow.io': 429, 'odd.io': 502, 'lantern.github.io': 501 })) {
        const answer = await get(`/summary/${domain}`)
        expect(answer.status).toBe(status)
        expect(answer.body).toMatchObject({ domain, errorCode: status, error: expect.stringContaining('whois.nic.io') })
        expect(answer.body).not.toHaveProperty('isRegistered')
        expect(answer.headers.has('retry-after')).toBe(status === 429)
        expect(answer.headers.get('cache-control')).toBe('no-store')
      }
    })

    test('shares the cache, the privacy policy and the tokens with the RDAP routes', async () => {
      const { get, whois } = await startPair(found, { privacy: 'remove', tokens: ['sesame'], cache: true }, start)
      for (let round = 0; round < 2; round++) {
        const anonymous = await get(PATH)
        expect(anonymous.text).not.toMatch(/Mirela|mirela|Tallow|Lantern Works|2079460|Osric/)
        expect(anonymous.body.registrar.abuseEmail).toBe('abuse@harbour.example')
        const full = await get(PATH, { headers: { Authorization: 'Bearer sesame' } })
        expect(full.body.contacts.registrant.name).toBe('Mirela Quintavel')
        expect(full.headers.get('cache-control')).toMatch(/^private/)
        expect(full.headers.get('cache-status')).toContain('hit')
      }
      expect((await get('/domain/lantern.io')).status).toBe(200)
      expect((await get(PATH, { headers: { Authorization: 'Bearer wrong' } })).status).toBe(401)
      expect(whois.queries).toHaveLength(1)
    })

    test('counts the days at the time of the request, and is not kept beyond a change of them', async () => {
      let expiry = ''
      const answer = () => {
        expiry = inDays(3 / 86_400)
        return icann('lantern.io', { expiry })
      }
      const { get, whois } = await startPair(answer, { cache: true }, start)
      const first = await get(PATH)
      expect(first.body.daysLeft).toBe(0)
      expect(first.headers.get('cache-control')).toMatch(/max-age=[1-3]$|no-store/)
      await sleep(Date.parse(expiry) - Date.now() + 50)
      expect((await get(PATH)).body.daysLeft).toBe(-1)
      expect(whois.queries).toHaveLength(1)
    })

    test('says that a record is stale', async () => {
      const { get, whois } = await startPair(found, { cache: { ttlSeconds: 1 } }, start)
      const { source } = (await get(PATH)).body
      await sleep(1100)
      whois.answer = () => THROTTLED
      const { body, headers } = await get(PATH)
      expect(body.source).toEqual({ ...source, isStale: true })
      expect(body.warnings.join(' ')).toMatch(/may have changed since.*limiting the rate/)
      expect(headers.get('cache-control')).toBe('no-store')
    })
  })
}
