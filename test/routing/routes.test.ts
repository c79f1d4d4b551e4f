import { describe, expect, test } from 'vitest'
import { tldInfo } from '../../src/routing/iana.js'
import { startPair } from '../support/gateway.js'
import { found, inetnum, linkTo, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'
import { closedAddress, startWhois } from '../support/whois.js'

describe('routes', () => {
  test('go by the longest suffix, built in or configured', async () => {
    const { get } = await startPair(found, { servers: { 'shop.io': 'whois.shop.test:4343', com: 'whois.own.test' } })
    const hosts = await Promise.all(
      ['a.shop.io', 'shop.io', 'ashop.io', 'a.com', 'a.uk.com'].map(
        async (name) => (await get(`/domain/${name}`)).body.port43,
      ),
    )
    expect(hosts).toEqual(['whois.shop.test', 'whois.nic.io', 'whois.nic.io', 'whois.own.test', 'whois.centralnic.com'])
  })

  test("use the registry's query syntax", async () => {
    const { get, whois } = await startPair(() => '')
    await get('/domain/lantern.de')
    expect(whois.raw).toBe('-T dn,ace lantern.de\r\n')
  })

  test('keep a named server in the self link', async () => {
    const { get, url } = await startPair(found)
    expect(linkTo((await get('/domain/a.io?server=WHOIS.NIC.SH')).body, 'self')).toBe(
      `${url}/domain/a.io?server=whois.nic.sh`,
    )
  })
})

describe('discovery', () => {
  async function startWithIana(answer, connectTo = {}) {
    const iana = await startWhois(answer)
    return { iana, ...(await startPair(found, { connectTo: { 'whois.iana.org': iana.address, ...connectTo } })) }
  }
  const moved = (tld: string) => `domain: ${tld.toUpperCase()}\n\nwhois: whois.new.test\n\nstatus: ACTIVE\n`

  test.each(['newtld', 'gr'])('finds the server of .%s, and asks once', async (tld) => {
    const { get, iana } = await startWithIana(moved)
    for (const name of ['a', 'b']) expect((await get(`/domain/${name}.${tld}`)).body.port43).toBe('whois.new.test')
    expect(iana.queries).toEqual([tld])
  })

  test('finds the new host when the listed one has gone', async () => {
    const { get } = await startWithIana(moved, { 'whois.nic.io': await closedAddress() })
    expect((await get('/domain/a.io?whois2rdap_explain=1')).body.port43).toBe('whois.new.test')
  })

  test("links the registry's site when the server that it found takes no such query", async () => {
    const { get, iana } = await startWithIana((tld) => moved(tld).replace('whois.new.test', 'whois.denic.de'))
    const { status, body } = await get('/nameserver/ns1.a.gr')
    expect([status, iana.queries]).toEqual([501, ['gr']])
    expect(JSON.stringify(body)).toContain(`"href":"${tldInfo('gr').website}`)
  })

  test('remembers a miss', async () => {
    const { get, iana } = await startWithIana(() => '% This query returned 0 objects.\n')
    for (const name of ['a', 'b'])
      expect((await get(`/domain/${name}.newtld`)).body.description[0]).toContain('IANA says so')
    expect(iana.queries).toHaveLength(1)
  })

  test.each(['invalid', 'localhost', 'local', 'onion', 'internal'])(
    'is not asked about .%s, which is a 404',
    async (tld) => {
      const { get, iana } = await startWithIana(() => '')
      expect([(await get(`/domain/shop.${tld}`)).status, iana.queries]).toEqual([404, []])
    },
  )

  test('is a 502 for a TLD that the table lacks, when IANA is silent', async () => {
    const { get } = await startPair(() => {}, { timeoutMs: 300, cache: true })
    const answer = await get('/domain/a.newtld')
    expect(answer.status).toBe(502)
    expect(answer.body.description[0]).toContain("copy of IANA's root zone table")
    expect(answer.headers.get('cache-control')).toBe('no-store')
  })
})

describe('nativeRdap', () => {
  const VERISIGN = 'https://rdap.verisign.com/com/v1/domain/lantern.com'

  test('"fallback" translates, and links to the service', async () => {
    const { get } = await startPair(found, { nativeRdap: 'fallback' })
    expect(linkTo((await get('/domain/lantern.com')).body, 'alternate')).toBe(VERISIGN)
  })

  test.each([
    ['fails', ''],
    ['throttles', THROTTLED],
    ['has dropped the TLD', 'TLD is not supported.\r\n'],
  ])('"fallback" redirects when WHOIS %s', async (_, reply) => {
    const { get } = await startPair(() => reply, { nativeRdap: 'fallback' })
    const answer = await get('/domain/lantern.com')
    expect([answer.status, answer.headers.get('location')]).toEqual([302, VERISIGN])
  })

  test('"never" answers 502, not 400, when WHOIS has dropped the TLD', async () => {
    const { get } = await startPair(() => 'TLD is not supported.\r\n')
    expect((await get('/domain/lantern.com')).body).toMatchObject({ errorCode: 502, title: 'Zone not served' })
  })

  test('"fallback" redirects unasked where there is no WHOIS server, and keeps a 404', async () => {
    const { get, whois } = await startPair(() => NOT_FOUND, { nativeRdap: 'fallback' })
    expect((await get('/domain/lantern.dev')).headers.get('location')).toMatch(/^https:.*\/domain\/lantern\.dev$/)
    expect(whois.queries).toEqual([])
    expect((await get('/domain/lantern.io')).status).toBe(404)
  })

  test('"prefer" redirects to unlisted services and RIRs too', async () => {
    const { get, whois } = await startPair(found, { nativeRdap: 'prefer' })
    const location = async (path: string) => (await get(path)).headers.get('location')
    expect(await location('/domain/lantern.de')).toBe('https://rdap.denic.de/domain/lantern.de')
    expect(await location('/ip/193.0.0.0/24')).toBe('https://rdap.db.ripe.net/ip/193.0.0.0/24')
    expect(await location('/entity/MQ1-RIPE')).toBe('https://rdap.db.ripe.net/entity/MQ1-RIPE')
    expect(whois.queries).toEqual([])
  })

  test("never sends a name of a zone below a TLD to the TLD's service, which would call it free", async () => {
    const { get } = await startPair(() => '', { nativeRdap: 'prefer' })
    expect((await get('/domain/lantern.uk.com')).status).toBe(502)
  })
})

describe('bootstrap files', () => {
  test("hold IANA's services, and this gateway for the rest, with no zone twice", async () => {
    const { get } = await startPair(found, { baseUrl: 'https://rdap.example/v1' })
    const { body } = await get('/bootstrap/dns.json')
    const urls = (zone: string) => body.services.filter(([zones]) => zones.includes(zone)).flatMap(([, list]) => list)
    expect(body.version).toBe('1.0')
    for (const zone of ['de', 'io', 'xn--p1ai', 'uk.com']) expect(urls(zone)).toEqual(['https://rdap.example/v1/'])
    expect(urls('com')).toEqual(['https://rdap.verisign.com/com/v1/'])
    expect(urls('gr')).toEqual([])
  })

  test.each(['ipv4', 'ipv6', 'asn', 'object-tags'])('%s.json names RIPE', async (name) => {
    const { get } = await startPair(found)
    const { body } = await get(`/bootstrap/${name}.json`)
    expect(body.services.map((service) => service.at(-1)[0])).toContain('https://rdap.db.ripe.net/')
  })
})

describe('numbers', () => {
  const PLACEHOLDER = inetnum('193.0.0.0 - 193.255.255.255', 'NON-RIPE-NCC-MANAGED-ADDRESS-BLOCK')
  const TRANSFERRED = `NetRange:       8.0.0.0 - 8.0.255.255\nCIDR:           8.0.0.0/16\nNetName:        RIPE\nNetHandle:      NET-8-0-0-0-1\nNetType:        Transferred to RIPE NCC\n\nReferralServer:  whois://whois.ripe.net\n`

  test.each([
    ['/ip/10.1.2.3', { startAddress: '10.0.0.0', endAddress: '10.255.255.255' }],
    ['/ip/fe80::1', { startAddress: 'fe80::', ipVersion: 'v6' }],
    ['/autnum/AS64512', { startAutnum: 64512, endAutnum: 65534 }],
  ])('%s is reserved, and no registry is asked', async (path, members) => {
    const { get, whois } = await startPair(found, { nativeRdap: 'prefer' })
    const answer = await get(path)
    expectValid(answer)
    expect(answer.body).toMatchObject({ status: ['reserved'], ...members })
    expect((await get('/domain/10.in-addr.arpa')).body.title).toMatch(/reserved/)
    expect(whois.queries).toEqual([])
  })

  test("are routed by IANA's tables", async () => {
    const { get, url } = await startPair(() => inetnum('193.0.0.0 - 193.0.2.255'))
    const { body } = await get('/ip/193.0.1.1')
    expect(body).toMatchObject({
      port43: 'whois.ripe.net',
      cidr0_cidrs: [
        { v4prefix: '193.0.0.0', length: 23 },
        { v4prefix: '193.0.2.0', length: 24 },
      ],
    })
    expect(body.rdapConformance).toContain('cidr0')
    expect(linkTo(body, 'self')).toBe(`${url}/ip/193.0.1.1`)
  })

  test('follow a transfer', async () => {
    const arin = await startWhois(() => TRANSFERRED)
    const { get } = await startPair(() => inetnum('8.0.1.0 - 8.0.1.255'), {
      connectTo: { 'whois.arin.net': arin.address },
    })
    const { body } = await get('/ip/8.0.1.1')
    expect(body).toMatchObject({ port43: 'whois.ripe.net', name: 'LANTERN-NET' })
    expect((await get(linkTo(body, 'self').replace(/^http:\/\/[^/]+/, ''))).body.handle).toBe(body.handle)
  })

  test('ask the other RIRs after a placeholder that names none', async () => {
    const apnic = await startWhois(() => inetnum('193.0.1.0 - 193.0.1.255'))
    const { get } = await startPair(() => PLACEHOLDER, { connectTo: { 'whois.apnic.net': apnic.address } })
    expect((await get('/ip/193.0.1.1')).body.port43).toBe('whois.apnic.net')
  })

  test('are not called absent while one RIR has not answered', async () => {
    const { get } = await startPair(() => PLACEHOLDER, { connectTo: { 'whois.apnic.net': await closedAddress() } })
    expect((await get('/ip/193.0.1.1')).status).toBe(502)
  })

  test('are an error where RIRs point at each other', async () => {
    const { get } = await startPair(() => TRANSFERRED)
    expect((await get('/ip/8.0.1.1')).status).toBe(502)
  })
})

test('a search is capped, with the registered notice', async () => {
  const person = (i: number) => `person: Lantern Keeper\nnic-hdl: LK${i}-RIPE\nsource: RIPE\n\n`
  const { get } = await startPair(() => Array.from({ length: 120 }, (_, i) => person(i)).join(''))
  const answer = await get('/entities?fn=Lantern+Keeper&server=whois.ripe.net')
  expectValid(answer)
  expect(answer.body.entitySearchResults).toHaveLength(100)
  expect(answer.body.notices.map(({ type }) => type)).toContain('result set truncated due to excessive load')
})

test.each([
  ['Lantern+Keeper', 'whois.apnic.net', 404],
  ['Lant*', 'whois.apnic.net', 422],
  ['Lantern+Keeper', 'whois.ripe.net', 422],
])(
  'a search for %s at %s with no match is a %i, since only a full search proves absence',
  async (pattern, server, status) => {
    const { get } = await startPair(() => '%ERROR:101: no entries found\n')
    expect((await get(`/entities?fn=${pattern}&server=${server}`)).status).toBe(status)
  },
)

test.each(['et', 'iq', 'sb', 'sk', 'af'])('.%s has an RDAP service that IANA does not list', async (tld) => {
  const { get } = await startPair(found, { nativeRdap: 'prefer' })
  expect((await get(`/domain/shop.${tld}`)).headers.get('location')).toMatch(/^https:\/\/rdap\..*\/domain\/shop\./)
})
