import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { found, icann, linkTo, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'
import { startWhois } from '../support/whois.js'

const FALLBACK = { nativeRdap: 'fallback' } as const
const page = (text: string) => `/whois2rdap_lookup?q=${encodeURIComponent(text)}`

export function zones(start: Start) {
  describe('a zone that the server does not hold', () => {
    test.each(['never', 'fallback', 'prefer'] as const)('gives a 501, with nativeRdap %s', async (nativeRdap) => {
      const { get } = await startPair(() => NOT_FOUND, { nativeRdap }, start)
      for (const [path, host, zone] of [
        ['/domain/tsinghua.edu.cn', 'whois.cnnic.cn', 'edu.cn'],
        ['/domain/nl.eu.org', 'whois.publicinterestregistry.org', 'eu.org'],
        ['/domain/lantern.nl.eu.org', 'whois.publicinterestregistry.org', 'nl.eu.org'],
        ['/domain/duma.gov.ru', 'whois.tcinet.ru', 'gov.ru'],
        ['/domain/england.nhs.uk', 'whois.nic.uk', 'nhs.uk'],
        ['/domain/army.mod.uk', 'whois.nic.uk', 'mod.uk'],
        ['/domain/a.b.compute.amazonaws.com', 'whois.verisign-grs.com', 'b.compute.amazonaws.com'],
        ['/domain/lantern.transurl.be', 'whois.dns.be', 'transurl.be'],
        ['/domain/lantern.häkkinen.fi', 'whois.fi', 'xn--hkkinen-5wa.fi'],
        ['/domains?name=lantern.github.io', 'whois.nic.io', 'github.io'],
        ['/nameserver/ns1.lantern.ar.com', 'whois.verisign-grs.com', 'ar.com'],
      ]) {
        const answer = await get(path)
        expect([path, answer.status, answer.body.title]).toEqual([path, 501, 'Zone not held'])
        expect(answer.body.description[0]).toContain(`${host} does not hold the names under ${zone},`)
      }
    })

    test.each([
      ['reserved', 'This name is reserved by the registry.\r\n'],
      ['invalid', 'Invalid domain name\r\n'],
      ['not served', 'TLD is not supported.\r\n'],
      ['another name', icann('github.io')],
    ])('gives a 501 where the parent says %s', async (_, reply) => {
      const { get } = await startPair(() => reply, FALLBACK, start)
      expect((await get('/domain/lantern.github.io')).body.title).toBe('Zone not held')
    })

    test('keeps an outage as it is, with no redirect and no way round on the page', async () => {
      const { get, whois } = await startPair(() => THROTTLED, FALLBACK, start)
      expect((await get('/domain/lantern.eu.org')).status).toBe(429)
      whois.answer = () => ''
      expect((await get('/domain/lantern.eu.org')).status).toBe(502)
      expect((await get(page('lantern.eu.org'))).body.native).toBeUndefined()
      expect((await get(page('eu.org'))).body.native).toMatch(/^https:/)
    })

    test('gives a 501 where the TLD has only RDAP', async () => {
      const { get } = await startPair(() => '', FALLBACK, start)
      const { status, body } = await get('/domain/lantern.web.app')
      expect(status).toBe(501)
      expect(body.description[0]).toContain('The registry of .app does not hold the names under web.app')
      expect((await get('/domain/web.app')).status).toBe(302)
    })

    test('keeps the parent’s answer for as long as a 404', async () => {
      const { get, whois } = await startPair(() => NOT_FOUND, { cache: true }, start)
      for (let i = 0; i < 2; i++) expect((await get('/domain/nl.eu.org')).status).toBe(501)
      expect(whois.queries).toHaveLength(1)
    })

    test('serves a record that the parent gives, with no link to the parent’s service', async () => {
      const { get } = await startPair(found, { nativeRdap: 'prefer' }, start)
      const answer = await get('/domain/lantern.eu.org')
      expectValid(answer)
      expect(answer.body.ldhName).toBe('lantern.eu.org')
      expect(linkTo(answer.body, 'alternate')).toBeUndefined()
    })

    test('leaves the 404 to the zone’s own server, and to the zone’s own name', async () => {
      const { get } = await startPair(() => NOT_FOUND, { servers: { 'eu.org': 'whois.eu.test' } }, start)
      for (const name of ['github.io', 'lantern.uk.com', 'lantern.co.uk', 'lantern.eu.org', 'nl.eu.org'])
        expect([name, (await get(`/domain/${name}`)).status]).toEqual([name, 404])
      expect((await get('/domain/lantern.nl.eu.org')).body.description[0]).toContain(
        'whois.eu.test does not hold the names under nl.eu.org',
      )
    })

    test('leaves the 404 to a front, but not for a zone below its own', async () => {
      const whois = await startWhois(() => NOT_FOUND)
      const { get } = await start({ front: { zones: ['eu.org'], server: whois.address, port43: 'whois.eu.test' } })
      expect((await get('/domain/lantern.eu.org')).status).toBe(404)
      expect((await get('/domain/lantern.nl.eu.org')).body.title).toBe('Zone not held')
    })

    test('takes no 404 from a server that the client names in place of the holder', async () => {
      const { get } = await startPair(() => NOT_FOUND, {}, start)
      const { status, body } = await get('/domain/lantern.uk.com?server=whois.verisign-grs.com')
      expect(status).toBe(501)
      expect(body.description[0]).toContain("That zone's server is whois.centralnic.com.")
      expect((await get('/domain/lantern.github.io?server=whois.nic.sh')).status).toBe(501)
      expect((await get('/domain/lantern.uk.com?server=whois.centralnic.com')).status).toBe(404)
    })

    test("takes no 404 for a TLD's name from another registry's server", async () => {
      const { get } = await startPair(() => NOT_FOUND, {}, start)
      const { status, body } = await get('/domain/lantern.de?server=whois.nic.io')
      expect([status, body.description[0]]).toEqual([501, expect.stringContaining('whois.denic.de')])
      expect(body.description[0]).toContain('the names under .de,')
      expect((await get('/domain/lantern.io?server=whois.nic.io')).status).toBe(404)
    })

    test('gives a 501 for a search of its names, but not for one by a name server in it', async () => {
      const queries = { 'domains?name': '{}', 'domains?nsLdhName': 'host {}' }
      const registries = [{ servers: ['whois.nic.io'], queries, wildcard: '%' }]
      const { get } = await startPair(() => NOT_FOUND, { registries }, start)
      expect((await get('/domains?name=lan*.github.io')).body.title).toBe('Zone not held')
      expect((await get('/domains?name=git*.io')).status).toBe(404)
      expect((await get('/domains?nsLdhName=ns1.github.io')).status).toBe(404)
    })

    test('is asked about by its own name on the page', async () => {
      const { get, whois } = await startPair(() => NOT_FOUND, FALLBACK, start)
      const { body } = await get(page('https://www.lantern.eu.org/'))
      expect(whois.queries).toEqual(['lantern.eu.org'])
      expect([body.status, body.path, body.native]).toEqual([501, 'domain/lantern.eu.org', undefined])
    })

    test('is in the bootstrap file only with a server', async () => {
      const { get } = await startPair(found, { servers: { 'za.net': 'whois.za.test' } }, start)
      const listed = (await get('/bootstrap/dns.json')).body.services.flatMap(([names]) => names)
      const asked = ['eu.org', 'edu.cn', 'nhs.uk', 'github.io', 'uk.com', 'za.net']
      expect(asked.filter((zone) => listed.includes(zone))).toEqual(['uk.com', 'za.net'])
    })
  })

  describe('the 404 for a host name', () => {
    test('names the registrable domain', async () => {
      const { get } = await startPair(() => NOT_FOUND, {}, start)
      for (const domain of ['shop.com', 'shop.co.uk', 'shop.uk.com', 'city.kawasaki.jp']) {
        const { status, body } = await get(`/domain/a.www.${domain}`)
        expect(status).toBe(404)
        expect(body.description[0]).toContain(`the registrable domain ${domain},`)
        expect((await get(`/domain/${domain}`)).text).not.toContain('registrable')
      }
      expect((await get('/nameserver/ns1.shop.com')).text).not.toContain('registrable')
      expect((await get(page('domain/www.shop.com'))).body).toMatchObject({ status: 404, registrable: 'shop.com' })
    })
  })

  test('a ban ends a lookup’s follow-up queries, and the refusal of one does not', async () => {
    const handles = [1, 2, 3].map((number) => `Name Server Handle..: NS${number}H-NORID\n`).join('')
    const record = `NORID Handle..: BUT1D-NORID\nDomain Name..: butikk.no\n${handles}\nAdditional information:\nCreated: 2009-05-07\nLast updated: 2025-06-02\n`
    for (const [refusal, count] of [
      ['Your IP has been blocked\n', 2],
      ['Access denied\n', 4],
    ]) {
      const { get, whois } = await startPair((query) => (query.includes('butikk') ? record : refusal), {}, start)
      expect((await get('/domain/butikk.no')).status).toBe(200)
      expect(whois.queries).toHaveLength(count)
    }
  })

  describe('a registry that wants the U-label', () => {
    test('is asked for it in UTF-8, and may answer with either form', async () => {
      const { get, whois } = await startPair((query) => `No match found for ${query}\n`, {}, start)
      expect((await get('/domain/xn--iek-1lab.com.tr')).status).toBe(404)
      expect(whois.queries).toEqual(['çiçek.com.tr'])
      for (const name of ['çiçek.com.tr', 'xn--iek-1lab.com.tr']) {
        whois.answer = () =>
          `** Domain Name: ${name}\n\n** Domain Servers:\nns1.hosting.example\n\n** Whois Server:\nLast Update Time: 2026-03-01T12:57:35+03:00\n`
        const answer = await get('/domain/çiçek.com.tr')
        expectValid(answer)
        expect(answer.body).toMatchObject({ ldhName: 'xn--iek-1lab.com.tr', unicodeName: 'çiçek.com.tr' })
      }
    })

    test('can be described in the configuration', async () => {
      const registries = [{ servers: ['whois.nic.io'], idn: 'u-label' as const }]
      const { get, whois } = await startPair(found, { registries }, start)
      expect((await get('/domain/xn--bcher-kva.io')).body.ldhName).toBe('xn--bcher-kva.io')
      expect(whois.queries).toEqual(['bücher.io'])
    })
  })
}
