/** What a server says in its own wording, and what only looks as if it did. */
import { expect, test } from 'vitest'
import { compileRegistry, domainParser } from '../../../parsers/domains/index.js'
import { general, read, reply } from '../read.js'

const ABSENT = 'No match for "SHOP.EXAMPLE".'

test.each([
  'This TLD has been transitioned to another operator.',
  'The .example zone has moved to whois.new.example.',
  'TLD is not supported.',
  'The zone example is not served by this server',
  'We do not serve this TLD.',
  'This server is not authoritative for that zone',
  'Domains under .example are now served by whois.new.example',
  'Please note that the registry was migrated on 1 May 2026.',
  'Unsupported TLD',
  'NOTICE: This WHOIS server has been shut down. Use RDAP.',
  'The port 43 service is no longer available.',
  'This registry has closed.',
  '% The WHOIS service for the names in this top-level domain has been\n% discontinued, as announced.',
])('an absence beside %j is no 404', (notice) => {
  for (const lines of [
    [ABSENT, '', notice],
    [notice, ABSENT],
    ['Domain: shop.example', 'Status: reserved', '', notice],
  ])
    expect(['not-served', 'retired']).toContain(general(lines).outcome)
})

test.each([
  'The WHOIS service will be discontinued on 9 February 2031.',
  'If a TLD is not supported, ask its own registry.',
  'Access to this service is rate limited.',
  'Excessive querying may result in a ban.',
  'Clients that send too many queries are blocked.',
  'You agree not to send a high volume of queries, or to exceed the query limit.',
  'Your access may be blocked for excessive use.',
  'All rights reserved.',
  'Premium names are listed on our site.',
  'Notes: This name is restricted, and can be registered with approval',
])('an absence beside %j stands', (notice) => {
  expect(general([ABSENT, '', notice]).outcome).toBe('not-found')
})

test.each([
  'You are not allowed to connect due to excessive querying of the database.',
  'You have been banned for abuse.',
  'Access denied: too many lookups from your network',
  'Your IP address 192.0.2.7 has been temporarily blocked.',
  'Client blacklisted because of high volume of requests',
  'You are querying too fast',
  'You have made too many requests today and will be let in again tomorrow.',
  'Daily quota exhausted',
  'Maximum number of lookups reached for today',
  'ERROR: rate limit hit, slow down',
  'Request throttled',
  'Too frequent queries',
  'Banned: flooding',
])('%j is a throttle', (line) => {
  expect(general([line]).outcome).toBe('throttled')
})

test('a ban that gives no reason is a refusal', () => {
  expect(general(['You have been banned.']).outcome).toBe('refused')
})

const STATES = [
  'Reserved',
  'blocked',
  'Restricted',
  'unavailable',
  'Premium',
  'AtAuction',
  'In auction',
  'Disputed',
  'PendingRegistration',
  'pending registration',
  'Out of the zone',
  'Blocked by court order',
]

test.each(STATES)('a name that is only %s is reserved, in the same form at any registry', (state) => {
  const readings = [
    general(['Domain: shop.example', `Status: ${state}`]),
    general(['Domain: shop.example', `Status: ${state}`, 'Changed: 2020-01-02']),
    general(['Domain:', '    shop.example', '', 'Domain status:', `    ${state}`]),
    general([`Domain name: shop.example (${state})`]),
    read('whois.tld.ee', 'pood.ee', ['Domain:', 'name: pood.ee', `status: ${state}`]),
    read('whois.jprs.jp', 'mihon.jp', ['[Domain Name]  MIHON.JP', `[Status]  ${state}`]),
    read('whois.isnic.is', 'bud.is', ['domain:   bud.is', `          ${state}`, 'source:   ISNIC']),
  ]
  expect(readings.map(({ outcome }) => outcome)).toEqual(readings.map(() => 'reserved'))
})

test.each(STATES)('a name that is %s and has a registrar is a record that keeps the word', (state) => {
  const { record } = general(['Domain: shop.example', `Status: ${state}`, 'Registrar: Harbour Names'])
  expect(JSON.stringify([record.status, record.remarks]).toLowerCase()).toContain(state.toLowerCase())
})

test('a name’s state beside data that was not understood is no 404', () => {
  const lines = [
    'Domain: shop.example',
    'Status: blocked',
    'Tulajdonos: Ada',
    'Kezdet: 2011',
    'Vege: 2031',
    'Kiszolgalo: a.b.example',
  ]
  expect(general(lines).outcome).toBe('not-understood')
})

test.each([
  'This name is blocked by a trademark holder.',
  'This premium domain is available for purchase from the registry.',
  'The domain shop.example is currently in auction.',
  'shop.example is under dispute',
  'Domain name is pending registration',
])('%j says that the name is reserved', (line) => {
  expect(general([line]).outcome).toBe('reserved')
  expect(general([ABSENT, line]).outcome).toBe('reserved')
})

test.each(['rate-limit-exceeded.example', 'blocked.example', 'tld-has-moved.example', 'premium.example'])(
  'the echo of %s decides nothing',
  (key) => {
    expect(read('whois.unknown.example', key, [`% Query: ${key}`, `No match for "${key}".`]).outcome).toBe('not-found')
    expect(read('whois.unknown.example', key, [`% ${key}`]).outcome).toBe('not-understood')
  },
)

const BY_NAME = compileRegistry({ servers: [], queries: { entity: '{}', 'entities?fn': '{}' } })

test.each(['Query Limit Exceeded', 'Access denied', 'No match', 'timeout', 'free'])(
  'the echo of a search for %s decides nothing',
  (key) => {
    const outcomeOf = (...lines) =>
      BY_NAME.read(reply(...lines), { type: 'search', search: 'entities?fn', key }).outcome
    expect(outcomeOf(`% ${key}`)).toBe('not-understood')
    expect(outcomeOf(`% ${key}`, '', 'No entries found.')).toBe('results')
  },
)

test('a record’s data decides nothing, even in a reply about another name', () => {
  const lines = [
    'Domain: other.example',
    'Created: 2011-02-03',
    'Trade name: Too Many Requests Ltd',
    'descr: Access denied',
    '',
    'Registrant:',
    '    Query limit exceeded',
  ]
  expect(general(lines).outcome).toBe('other-object')
})

test('a holder in a list of results decides nothing', () => {
  const query = { type: 'search', search: 'domains?nsLdhName', key: 'ns1.mihon.jp' } as const
  const { records } = domainParser('whois.jprs.jp').read(reply('Query Limit Exceeded K.K.     REI.CO.JP'), query)
  expect(records).toMatchObject([{ name: 'rei.co.jp', unmapped: ['Query Limit Exceeded K.K.     REI.CO.JP'] }])
})
