import { describe, expect, test } from 'vitest'
import type { Config } from '../../src/config/config.js'
import { translate } from '../../src/index.js'
import { startPair } from '../support/gateway.js'
import { rdapDomain, startTrio } from '../support/rdap-server.js'
import { crlf, eventDate, icann } from '../support/replies.js'
import { SAMPLES } from '../support/samples.js'

async function summaryOf(name: string, reply: string | Uint8Array, config: Config = {}) {
  const { get } = await startPair(() => reply, config)
  return (await get(`/summary/${name}`)).body
}

async function fetchedSummary(name: string, members: object) {
  const { get } = await startTrio(() => rdapDomain(name, members), { nativeRdap: 'prefer' })
  return (await get(`/summary/${name}`)).body
}

const DENIC = crlf('Domain: lantern.de\nNserver: ns1.hosting.example\nStatus: connect\n')
const OWN = { servers: { example: 'whois.nic.example' } }
const own = (line = '') => crlf(`Domain Name: shop.example\nCreation Date: 2015-04-05\n${line}Status: ok\n\n`)

describe('a missing expiry', () => {
  test.each([
    ['.de', 'lantern.de', DENIC, {}, 'not-published'],
    ['.de, with an unread expiry', 'lantern.de', `${DENIC}Expiry note: spring 2031\r\n`, {}, 'incomplete'],
    ['.io, with no date', 'lantern.io', icann('lantern.io', { expiry: '' }), {}, 'incomplete'],
    ['.io, with an unread date', 'lantern.io', icann('lantern.io', { expiry: '04/06/2031' }), {}, 'incomplete'],
    [
      'the same under a policy',
      'shop.example',
      own('Lapses: 2031-04-05\n'),
      { ...OWN, privacy: 'remove' },
      'incomplete',
    ],
    ['an unknown registry, read whole', 'shop.example', own(), OWN, 'not-published'],
    ['an unknown registry, with an unknown label', 'shop.example', own('Lapses: 05.04.31\n'), OWN, 'incomplete'],
    [
      'a configured registry that has none',
      'shop.example',
      own('Audited: 2024-04-05\n'),
      { ...OWN, registries: [{ servers: ['whois.nic.example'], noExpiry: ['WHOIS.nic.example'] }] },
      'not-published',
    ],
  ])('%s', async (_, name, reply, config, noExpiryReason) => {
    expect(await summaryOf(name, reply, config as Config)).toMatchObject({
      isRegistered: true,
      daysLeft: null,
      dates: { expires: null },
      noExpiryReason,
    })
  })

  test.each([
    ['lantern.nl', 'not-published'],
    ['lantern.com.au', 'not-published'],
    ['lantern.dev', 'incomplete'],
    ['lantern.co.uk', 'incomplete'],
  ])('fetched for %s is %s', async (name, reason) => {
    expect((await fetchedSummary(name, { events: [] })).noExpiryReason).toBe(reason)
  })
})

test("the registry's expiry stands, with a warning if the registrar's is earlier", async () => {
  const events = [
    { eventAction: 'registrar expiration', eventDate: '2032-03-04T05:06:07Z' },
    { eventAction: 'expiration', eventDate: '2033-03-04T05:06:07Z' },
  ]
  const { dates, warnings } = await fetchedSummary('lantern.dev', { events })
  expect([dates.expires, dates.registrarExpires]).toEqual(['2033-03-04T05:06:07Z', '2032-03-04T05:06:07Z'])
  expect(warnings).toEqual([expect.stringContaining('2032-03-04')])
  expect((await fetchedSummary('lantern.dev', { events: [events[0]] })).dates.expires).toBe('2032-03-04T05:06:07Z')
})

test.each([
  [{ handle: 'REG-LANTERN' }, { name: 'REG-LANTERN', ianaId: null }],
  [{ handle: '1697' }, { name: null }],
  [{ publicIds: [{ type: 'IANA Registrar ID', identifier: 292 }] }, { ianaId: '292' }],
  [{ publicIds: [{ type: 'IANA Registrar ID', identifier: '0000' }] }, { ianaId: null }],
])('the registrar %j is %j', async (members, registrar) => {
  const entities = [{ objectClassName: 'entity', roles: ['registrar'], ...members }]
  expect((await fetchedSummary('lantern.dev', { entities })).registrar).toMatchObject(registrar)
})

test('a key shows that a delegation is signed, and silence shows nothing', async () => {
  const key =
    'Dnskey: 257 3 13 K1gB0IYDwNX021i3HcX/IuHj07iKxD3MRGjRy7rzxGMcBmqEiBjE7VL7Mp7Iqep3qkcNOXBA8tk40anI2m+pbA==\r\n'
  expect((await summaryOf('lantern.de', DENIC + key)).dnssec.signed).toBe(true)
  expect((await summaryOf('shop.example', own(), OWN)).dnssec.signed).toBeNull()
})

test('a record of a name that is only held back is reserved', async () => {
  const held = { status: ['reserved'], events: [] }
  expect(await fetchedSummary('lantern.dev', held)).toMatchObject({ state: 'reserved', isRegistered: false })
  for (const eventAction of ['registration', 'expiration']) {
    const events = [{ eventAction, eventDate: '2025-03-04T05:06:07Z' }]
    expect((await fetchedSummary('lantern.dev', { ...held, events })).state).toBe('registered')
  }
})

test("every sample's summary has the expiry of its RDAP, and only a registry with none in any says so", async () => {
  const { get, whois } = await startPair(() => '')
  const withExpiry = new Set<string>()
  const withNone = new Set<string>()
  for (const { name, query, reply, server } of SAMPLES) {
    if (!query.startsWith('domain/') || /\.(?:arpa|example)$/.test(query)) continue
    const { status, body } = translate(query, reply, { server })
    if (status !== 200) continue
    whois.answer = () => reply
    const summary = (await get(`/summary/${query.slice(7)}?server=${server}`)).body
    // A registrar's server cannot be named, and a TLD has no summary.
    if (summary.errorCode === 400) continue
    const expires = eventDate(body, 'expiration') ?? eventDate(body, 'registrar expiration') ?? null
    expect(summary.dates?.expires, name).toBe(expires)
    if (expires) withExpiry.add(server)
    if (summary.noExpiryReason === 'not-published') withNone.add(server)
  }
  expect(withExpiry.size).toBeGreaterThan(50)
  expect([...withNone]).toEqual(expect.arrayContaining(['whois.denic.de', 'whois.eu', 'whois.nic.at', 'whois.dns.be']))
  expect([...withNone].filter((server) => withExpiry.has(server))).toEqual([])
})
