/** Asking a registrar by either protocol. */
import { describe, expect, test } from 'vitest'
import type { Config } from '../../src/config/config.js'
import type { Start } from '../support/gateway.js'
import {
  afterTerm,
  atRegistrar,
  atRegistry,
  codesOf,
  FAR,
  fromRegistrar,
  fromRegistry,
  LINKED,
  LISTED,
  PORT_43,
  type Portfolio,
  related,
  startPortfolio,
} from '../support/portfolio.js'
import { entityAnswer, errorAnswer, event } from '../support/rdap-answers.js'
import { redirectTo, sending } from '../support/rdap-server.js'
import { CONTACTS, cardValue, entityIn, linkTo, NOT_FOUND } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'

const HOLDER = 'Marta Quillfeather'
const holderOf = ({ body }) => body.contacts.registrant?.name

export function registrars(start: Start) {
  async function open(servers: Portfolio, more: Config = {}) {
    const portfolio = await startPortfolio(servers)
    const { config } = portfolio
    const connectTo = { ...config.connectTo, 'whois.corporatedomains.com': portfolio.port43.address }
    return { ...portfolio, ...(await start({ ...config, connectTo, rateLimit: false, cache: false, ...more })) }
  }

  describe("a registrar's RDAP service, after WHOIS", () => {
    test.each([
      ['is missing', { registry: atRegistry({ referral: '' }) }, [0, 0, 1]],
      ['fails', {}, [1, 0, 1]],
      ['denies the name', { port43: () => NOT_FOUND }, [1, 0, 1]],
      ['hangs', { port43: () => {} }, [1, 0, 1]],
      ['is not public', { registry: atRegistry({ referral: '127.0.0.1' }) }, [0, 0, 1]],
      ['is known to be closed', { registry: atRegistry({ referral: 'whois.corporatedomains.com' }) }, [0, 0, 1]],
    ])('gives the holder where the referral %s', async (_, servers, times) => {
      const { get, asked, listed } = await open(
        { registry: atRegistry(), listed: fromRegistrar(), ...servers },
        { timeoutMs: 3000 },
      )
      const answer = await get('/domain/lantern.com')
      expectValid(answer)
      expect(cardValue(entityIn(answer.body, 'registrant'), 'fn')).toBe(HOLDER)
      expect(answer.text).not.toContain('truncated')
      expect([answer.body.port43, asked(), listed.paths]).toEqual([
        'whois.verisign-grs.com',
        times,
        ['/rdap/domain/lantern.com'],
      ])
    })

    test.each([
      ['port 43 answers', 'lantern.com', { port43: atRegistrar() }, {}],
      ['the registry has the contacts', 'lantern.com', { registry: atRegistry({ contacts: CONTACTS }) }, {}],
      ["the TLD is a country's", 'lantern.io', {}, {}],
      ['the zone is below a generic TLD', 'lantern.uk.com', {}, {}],
      ['nativeRdap is never', 'lantern.com', {}, { nativeRdap: 'never' }],
      ['followReferrals is false', 'lantern.com', {}, { followReferrals: false }],
    ])('is not asked where %s', async (_, name, servers, config) => {
      const { get, listed } = await open({ registry: atRegistry(), listed: fromRegistrar(), ...servers }, config)
      expect([(await get(`/summary/${name}`)).body.state, listed.paths]).toEqual(['registered', []])
    })

    test.each([
      ['lantern.com', '2', `https://${LISTED}/rdap/domain/lantern.com`],
      ['lantern.com', '9999', undefined],
      ['lantern.io', '2', undefined],
    ])('is the related link of %s with the ID %s', async (name, id, href) => {
      const { get } = await open({ registry: atRegistry({ id }) }, { followReferrals: false })
      const answer = await get(`/domain/${name}`)
      expectValid(answer)
      expect(linkTo(answer.body, 'related')).toBe(href)
    })

    test('is explained, cached with the record, and under the privacy policy', async () => {
      const token = 'a-long-random-secret'
      const config: Config = { cache: true, privacy: 'remove', tokens: [token] }
      const { get, asked } = await open({ registry: atRegistry(), listed: fromRegistrar() }, config)
      for (const path of [
        '/domain/lantern.com?whois2rdap_explain=1',
        '/summary/lantern.com',
        '/whois2rdap_lookup?q=lantern.com',
      ])
        expect((await get(path)).text, path).not.toMatch(/Quillfeather|marta@|Quince Row/)
      const { body } = await get('/domain/lantern.com?whois2rdap_explain=1', {
        headers: { Authorization: `Bearer ${token}` },
      })
      expect(cardValue(entityIn(body, 'registrant'), 'fn')).toBe(HOLDER)
      expect(body.whois2rdap_explain.replies).toMatchObject([
        { server: 'whois.verisign-grs.com' },
        { server: PORT_43 },
        { server: LISTED, protocol: 'rdap', isRegistrar: true, status: 200 },
      ])
      expect(asked()).toEqual([1, 0, 1])
    })

    test('keeps to its quota', async () => {
      const pacing = { [LISTED]: { quota: { queries: 1, seconds: 3600 } } }
      const { get, listed } = await open(
        { registry: atRegistry({ referral: '' }), listed: fromRegistrar() },
        { pacing },
      )
      expect(holderOf(await get('/summary/one.com'))).toBe(HOLDER)
      expect((await get('/summary/two.com')).body.warnings).toEqual([expect.stringContaining('rate limit')])
      expect(listed.paths).toHaveLength(1)
    })
  })

  describe("a fetched answer's related link", () => {
    const PATH = '/summary/lantern.dev'

    test.each([
      ['a query', [related(`https://${LINKED}/v1/domain/LANTERN.DEV`)], '/v1/domain/LANTERN.DEV'],
      ['a query with no type', [related(`https://${LINKED}/domain/lantern.dev`, null)], '/domain/lantern.dev'],
      [
        'a base URL after a web page',
        [related('https://nic.example/', 'text/html'), related(`https://${LINKED}/v1/`)],
        '/v1/domain/lantern.dev',
      ],
    ])('is followed where it is %s', async (_, links, path) => {
      const { get, linked, asked } = await open({ rdap: fromRegistry({ links }), linked: fromRegistrar() })
      const answer = await get(PATH)
      expect([holderOf(answer), linked.paths, asked()]).toEqual([HOLDER, [path], [0, 1, 0]])
      expect(answer.body).toMatchObject({
        dates: { expires: '2031-06-04T09:30:00Z', registrarExpires: FAR },
        source: { protocol: 'rdap', server: 'pubapi.registry.google' },
        warnings: expect.not.arrayContaining([expect.stringContaining('missing')]),
      })
    })

    test.each([
      ['is missing', []],
      ['fails', [related(`https://${LINKED}/domain/lantern.dev`)]],
      ["is the registry's own", [related('https://pubapi.registry.google/rdap/domain/LANTERN.DEV')]],
    ])("gives way to IANA's table where it %s", async (_, links) => {
      const { get, rdap } = await open({ rdap: fromRegistry({ links }), listed: fromRegistrar() })
      expect([holderOf(await get(PATH)), rdap.paths.length]).toEqual([HOLDER, 1])
    })

    test('is not followed where the registry has the contacts', async () => {
      const { get, asked } = await open({ rdap: fromRegistry({ entities: [entityAnswer()] }) })
      expect([(await get(PATH)).status, asked()]).toEqual([200, [0, 0, 0]])
    })

    test.each([
      ['denies the name', sending(404, JSON.stringify(errorAnswer(404, 'Not found')))],
      ['answers about another name', fromRegistrar(FAR, { ldhName: 'other.dev' })],
      ['throttles', sending(429)],
      ['hangs', () => {}],
      ['redirects to a private address', redirectTo('http://127.0.0.1:1/domain/lantern.dev')],
    ])("never costs the registry's record, fresh or cached, where the registrar %s", async (_, registrar) => {
      const servers = { rdap: fromRegistry(), linked: registrar, listed: registrar }
      const { get, rdap } = await open(servers, { timeoutMs: 1500, cache: true })
      const [first, second] = [await get(PATH), await get(PATH)]
      expect(first.body).toMatchObject({
        state: 'registered',
        contacts: { registrant: null },
        dates: { registrarExpires: null },
      })
      expect(first.body.warnings).toEqual([expect.stringMatching(`contacts are missing: ${LINKED} .* ${LISTED} `)])
      expect([second.body, rdap.paths.length]).toEqual([first.body, 1])
    })

    test.each([
      'http://127.0.0.1:1',
      'http://localhost',
      `https://${LINKED}.test:8443`,
      `https://me@${LINKED}`,
      'file://',
    ])('to %s is refused', async (origin) => {
      const links = [related(`${origin}/domain/lantern.dev`)]
      const { get, rdap, linked } = await open({ rdap: fromRegistry({ links, entities: [] }) })
      expect((await get(PATH)).body.warnings).toEqual([expect.stringContaining('not at a public address')])
      expect([rdap.paths.length, linked.paths]).toEqual([1, []])
    })

    test.each([[{}], [{ privacy: 'obscure' }]])(
      'leaves the RDAP routes as they are, before and after, under %j',
      async (config) => {
        const servers = { rdap: fromRegistry(), linked: fromRegistrar() }
        const { get, rdap, asked } = await open(servers, { nativeRdapVia: 'fetch', cache: true, ...config })
        const before = await get('/domain/lantern.dev')
        expect([entityIn(before.body, 'registrant'), asked()]).toEqual([undefined, [0, 0, 0]])
        for (let round = 0; round < 2; round++) expect(holderOf(await get(PATH))).toMatch(/^M/)
        expect((await get('/domain/lantern.dev')).text).toBe(before.text)
        expect([rdap.paths.length, asked()]).toEqual([1, [0, 1, 0]])
      },
    )

    test.each([
      ['/domain/lantern.dev', PATH],
      [PATH, '/domain/lantern.dev'],
    ])('is merged for the summary alone where %s and %s share a lookup', async (first, second) => {
      const { get, rdap } = await open(
        { linked: fromRegistrar() },
        { nativeRdapVia: 'fetch', cache: true, privacy: 'obscure' },
      )
      rdap.handler = (path) => new Promise((done) => setTimeout(done, 300, fromRegistry()(path)))
      const leading = get(first)
      await expect.poll(() => rdap.paths.length, { interval: 5 }).toBe(1)
      const answers = { [second]: await get(second), [first]: await leading }
      expect([holderOf(answers[PATH]), entityIn(answers['/domain/lantern.dev'].body, 'registrant')]).toEqual([
        'M***',
        undefined,
      ])
      expect(rdap.paths).toHaveLength(1)
    })

    test("gives the page the holder, beside the registry's own JSON", async () => {
      const { get } = await open({ rdap: fromRegistry(), linked: fromRegistrar() })
      const { body } = await get('/whois2rdap_lookup?q=lantern.dev')
      expect([body.server, entityIn(body.answer, 'registrant')]).toEqual(['pubapi.registry.google', undefined])
      expect(cardValue(entityIn(body.record, 'registrant'), 'fn')).toBe(HOLDER)
    })
  })

  describe('a renewal', () => {
    const renewed = (more = {}) => atRegistry({ expiry: afterTerm(1), ...more })
    const AUTO = 'Domain Status: autoRenewPeriod\n'
    const copy = (date: string) => `${AUTO}Registrar Registration Expiration Date: ${date}\n`
    const [UNPAID, UNCONFIRMED] = [['renewal-unpaid'], ['renewal-unconfirmed']]

    test.each([
      ['that the registrar has not followed', { port43: atRegistrar(afterTerm(0)) }, UNPAID],
      ['that its RDAP service has not followed', { listed: fromRegistrar(afterTerm(0)) }, UNPAID],
      [
        'that only its RDAP service has a date for',
        { port43: atRegistrar(''), listed: fromRegistrar(afterTerm(0)) },
        UNPAID,
      ],
      [
        'at a registry that has the contacts',
        { registry: renewed({ contacts: CONTACTS }), port43: atRegistrar(afterTerm(0)) },
        UNPAID,
      ],
      [
        '44 days ago',
        { registry: renewed({ expiry: afterTerm(1, -39) }), port43: atRegistrar(afterTerm(0, -39)) },
        UNPAID,
      ],
      ['with a bare day for its update', { registry: renewed({ updated: afterTerm(0).slice(0, 10) }) }, UNCONFIRMED],
      ['that the registrar has followed', { port43: atRegistrar(afterTerm(1)) }, []],
      ['that nobody answers for', {}, UNCONFIRMED],
      ['that the registrar has no date for', { port43: atRegistrar('') }, UNCONFIRMED],
      ['46 days ago', { registry: renewed({ expiry: afterTerm(1, -41) }) }, []],
      ['with no update since', { registry: renewed({ updated: afterTerm(0, -1) }) }, []],
      ['that is a first registration', { registry: renewed({ created: afterTerm(0) }) }, []],
      ['with no registrar to ask', { registry: renewed({ referral: '', id: '9999' }) }, []],
      [
        'under autoRenewPeriod, with no registrar to ask',
        { registry: atRegistry({ referral: '', id: '9999', extra: AUTO }) },
        UNCONFIRMED,
      ],
      ["whose registry has the registrar's past date", { registry: renewed({ extra: copy(afterTerm(0)) }) }, UNPAID],
      [
        'whose registry has an outdated copy of it',
        { registry: renewed({ extra: copy(afterTerm(0)) }), port43: atRegistrar(afterTerm(1)) },
        [],
      ],
      [
        'whose registry repeats its own date as that',
        { registry: renewed({ extra: copy(afterTerm(1)) }), port43: atRegistrar(afterTerm(0)) },
        UNPAID,
      ],
      [
        "some hours before the registrar's term ends",
        {
          registry: renewed({ expiry: afterTerm(1, 5.4), updated: afterTerm(0, 5.45) }),
          port43: atRegistrar(afterTerm(0, 5.7)),
        },
        UNCONFIRMED,
      ],
    ])('%s has its verdict', async (_, servers, codes) => {
      const { get } = await open({ registry: renewed(), ...servers })
      expect(codesOf((await get('/summary/lantern.com')).body)).toEqual(codes)
    })

    test("is not confirmed by the registry's own server under another name", async () => {
      for (const [name, referral] of [
        ['lantern.ca', 'whois.ca.fury.ca'],
        ['lantern.io', 'whois.nic.xyz'],
      ]) {
        const { get, registry } = await open({ registry: renewed({ referral, contacts: CONTACTS, extra: AUTO }) })
        expect([codesOf((await get(`/summary/${name}`)).body), registry.queries.length]).toEqual([UNCONFIRMED, 1])
      }
    })

    test("that is unpaid counts its days to the registrar's date, and keeps the registry's", async () => {
      const [expires, registrarExpires] = [afterTerm(1), afterTerm(0)]
      const rdap = fromRegistry({ status: ['auto renew period'], events: [event('expiration', expires)] })
      const { get } = await open({ rdap, linked: fromRegistrar(registrarExpires) })
      expect((await get('/summary/lantern.dev')).body).toMatchObject({
        daysLeft: -6,
        dates: { expires, registrarExpires },
        concerns: [
          { code: 'renewal-unpaid', level: 'critical', text: expect.stringContaining(registrarExpires.slice(0, 10)) },
        ],
      })
      expect((await get('/probe?target=lantern.dev')).text).toContain('domain_expiry_days{domain="lantern.dev"} -6\n')
    })
  })
}
