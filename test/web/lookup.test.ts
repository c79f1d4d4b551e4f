import { describe, expect, test } from 'vitest'
import { startPair } from '../support/gateway.js'
import { rdapDomain, record, sending, startTrio } from '../support/rdap-server.js'
import { found, icann, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { startWhois } from '../support/whois.js'

const pathFor = (text: string) => `/whois2rdap_lookup?${new URLSearchParams({ q: text })}`
const NATIVE = 'https://rdap.verisign.com/com/v1/domain/lantern.com'

describe("the page's lookup route", () => {
  test('reduces a URL to its registrable domain, and gives the plain answer beside its explanation', async () => {
    const { get } = await startPair(found, { cache: {} })
    const { status, headers, body } = await get(pathFor('https://www.lantern.com.au:8443/a?b'))
    expect([status, body.status, body.path]).toEqual([200, 200, 'domain/lantern.com.au'])
    expect(headers.get('cache-control')).toBe('no-store')
    expect(body.answer).toEqual((await get(`/${body.path}`)).body)
    expect(body.explanation.replies[0].lines[0]).toEqual({
      text: 'Domain Name: lantern.com.au',
      members: ['$.ldhName'],
    })
  })

  test("gives a domain's record the summary of /summary, and a search none", async () => {
    const { get } = await startPair(found, { cache: {} })
    const { summary } = (await get(pathFor('lantern.com'))).body
    expect(summary).toEqual((await get('/summary/lantern.com')).body)
    expect(summary.registrar.name).toBe('Harbour Names Inc.')
    expect((await get(pathFor('domains?name=lantern.com'))).body.summary).toBeUndefined()
  })

  test.each([
    '',
    'two words',
    '-T dn lantern.com',
    'lantern.com\r\nother.com',
    `https://lantern.com/${'a'.repeat(2048)}`,
  ])('refuses text that is no query, unasked (%#)', async (text) => {
    const { get, whois } = await startPair(found)
    const { status, body } = await get(pathFor(text))
    expect([status, body.answer.errorCode, body.path]).toEqual([400, 400, undefined])
    expect(whois.queries).toEqual([])
  })

  test('fetches where the RDAP route redirects, and gives the answer both whole and rebuilt', async () => {
    const { get } = await startTrio(record, { nativeRdap: 'prefer', nativeRdapVia: 'redirect' })
    const { status, body } = await get(pathFor('lantern.com'))
    expect([status, body.protocol, body.server]).toEqual([200, 'rdap', 'rdap.verisign.com'])
    expect(body.answer.lantern0_wick).toEqual(rdapDomain('lantern.com').lantern0_wick)
    expect([body.record.handle, body.record.lantern0_wick]).toEqual(['D77-LANTERN', undefined])
    expect(body.explanation.replies).toMatchObject([{ protocol: 'rdap', query: NATIVE, status: 200 }])
  })

  test.each([
    [404, 'rdap.verisign.com'],
    [503, undefined],
  ])("after an RDAP service's %i, names %s as the source and gives no record", async (code, server) => {
    const { get } = await startTrio(sending(code))
    const { body } = await get(pathFor('lantern.com'))
    expect([body.protocol, body.server, body.record]).toEqual(['rdap', server, undefined])
  })

  test.each(['lantern.com', 'domains?name=lantern.com'])(
    'names the registry as the source of %s, not the registrar that was asked last',
    async (text) => {
      const registry = await startWhois(() => icann('lantern.com', { contacts: '', referral: 'whois.harbour.example' }))
      const connectTo = { 'whois.verisign-grs.com': registry.address }
      const { get, whois } = await startPair(found, { followReferrals: true, connectTo })
      const { body } = await get(pathFor(text))
      expect([body.protocol, body.server, whois.queries.length]).toEqual(['whois', 'whois.verisign-grs.com', 1])
    },
  )

  test('names the WHOIS server that has no record', async () => {
    const { get } = await startPair(() => NOT_FOUND)
    expect((await get(pathFor('lantern.com'))).body.server).toBe('whois.verisign-grs.com')
  })

  test.each([
    ['fallback', NATIVE],
    ['never', undefined],
  ] as const)('with nativeRdap %s, offers %s beside a failed reply', async (nativeRdap, native) => {
    const { get } = await startPair(() => THROTTLED, { nativeRdap })
    const { status, headers, body } = await get(pathFor('lantern.com'))
    expect([status, body.native]).toEqual([429, native])
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0)
  })

  describe('under a privacy policy', () => {
    const TIERED = { privacy: 'remove', tokens: ['a-long-random-secret'], accessLog: true, cache: {} } as const
    const as = (token: string) => ({ headers: { authorization: `Bearer ${token}` } })

    test('shows contacts and the WHOIS text to a token alone', async () => {
      const { get } = await startPair(found, TIERED)
      const authorised = await get(pathFor('lantern.com'), as(TIERED.tokens[0]))
      expect(authorised.text).toContain('Registrant Name: Mirela')
      expect(authorised.headers.get('cache-control')).toBe('private, no-store')
      expect(authorised.headers.get('vary')).toBe('Authorization')
      const anonymous = await get(pathFor('lantern.com'))
      expect(anonymous.text).not.toMatch(/mirela/i)
      expect(anonymous.body.explanation).toEqual({ replies: [], withheld: expect.stringContaining('privacy policy') })
      expect((await get(pathFor('lantern.com'), as('wrong'))).status).toBe(401)
    })

    test('keeps the contacts of a fetched answer out of every form of it', async () => {
      const { get } = await startTrio(record, TIERED)
      const { text, body } = await get(pathFor('lantern.com'))
      expect([body.server, body.record.handle]).toEqual(['rdap.verisign.com', 'D77-LANTERN'])
      expect(text).not.toMatch(/mirela/i)
    })

    test('refuses a withheld handle, and logs neither that nor what was typed', async () => {
      const { get, logs, whois } = await startPair(found, TIERED)
      expect((await get(pathFor('MQ1-RIPE'))).status).toBe(403)
      expect(whois.queries).toEqual([])
      await get(pathFor('MQ1-RIPE'), as(TIERED.tokens[0]))
      await get('/?q=MQ1-RIPE')
      await get(pathFor('https://www.lantern.com/MQ1'))
      expect(JSON.stringify(logs)).not.toContain('MQ1')
      expect(logs.at(-1)).toMatchObject({ route: 'page-lookup', path: '/domain/lantern.com' })
    })

    test('is closed by requireToken', async () => {
      const { get } = await startPair(found, { ...TIERED, requireToken: true })
      expect((await get(pathFor('lantern.com'))).status).toBe(401)
    })
  })
})
