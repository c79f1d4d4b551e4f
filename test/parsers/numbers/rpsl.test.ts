import { describe, expect, test } from 'vitest'
import { bytesOf, read, sample, withRole } from './support.js'

const RIPE = 'whois.ripe.net'
const APNIC = 'whois.apnic.net'
const NESTED = sample(RIPE, 'ip 192.0.2.70')

test('answers with the smallest network, its parent and its own abuse address', () => {
  const { record } = read(RIPE, 'ip 192.0.2.70')
  expect(record).toMatchObject({
    handle: '192.0.2.64 - 192.0.2.159',
    country: 'DE',
    parentHandle: '192.0.2.0 - 192.0.2.255',
    parentPrefix: '192.0.2.0/24',
    events: [{ action: 'last changed' }],
  })
  expect(record.remarks[0]).toEqual({ title: 'Description', lines: ['Bäckerei Beispiel'] })
  expect(withRole(record, 'abuse')).toMatchObject([{ handle: 'EB2-RIPE', emails: ['abuse@bakery.example'] }])
})

test('passes over a network that holds only part of a prefix, and takes no placeholder for a parent', () => {
  const { record } = read(RIPE, 'ip 192.0.2.128/25', NESTED)
  expect(record).toMatchObject({ name: 'EXAMPLE-NET', geofeed: 'https://networks.example/geofeed.csv' })
  expect(record.parentHandle).toBeUndefined()
})

test("gives a network its organisation's abuse contact, with the comment's address", () => {
  const { record } = read(RIPE, 'ip 2001:db8::1')
  expect(withRole(record, 'abuse')).toMatchObject([{ handle: 'AB1-RIPE', emails: ['abuse@networks.example'] }])
})

test("prefers an NIR's narrower copy, with its last change and the enclosing network's abuse address", () => {
  const { record } = read(APNIC, 'ip 2001:db8:10c::1')
  expect(record).toMatchObject({ name: 'REI-NET', events: [{ date: '2024-01-16T00:00:00Z' }] })
  expect(withRole(record, 'abuse')[0].emails).toEqual(['abuse@harbour.example'])
})

test("puts the abuse mailbox before a team's other addresses", () => {
  const [team] = withRole(read(APNIC, 'ip 203.0.113.1').record, 'abuse')
  expect(team.emails).toEqual(['abuse@harbour.example', 'security@harbour.example'])
})

test.each([
  [RIPE, 'ip 198.51.100.1', undefined],
  [APNIC, 'ip 198.51.100.1', 'whois.arin.net'],
  ['whois.afrinic.net', 'ip 192.0.2.1', RIPE],
])('sends %s %s elsewhere', (host, query, server) => {
  expect(read(host, query)).toEqual({ outcome: 'elsewhere', server })
})

test("answers with an AS block only if it is the registry's own", () => {
  const block = (text) => sample(RIPE, 'autnum 64510').replace('Numbers for networks in this region', text)
  expect(read(RIPE, 'autnum 64510', block('RIPE NCC ASN block')).record).toMatchObject({ first: 64496, last: 64511 })
  expect(read(RIPE, 'autnum 64510', block('ASN block not managed by the RIPE NCC'))).toEqual({ outcome: 'elsewhere' })
  expect(read(RIPE, 'autnum 64510', block('ARIN ASN block')).server).toBe('whois.arin.net')
})

test('takes no unauthoritative aut-num for an answer', () => {
  const reply = sample(RIPE, 'autnum 64496').replaceAll(/^(source: +RIPE)$/gm, '$1-NONAUTH')
  expect(read(RIPE, 'autnum 64496', reply).outcome).toBe('elsewhere')
})

test.each([
  ['ip 192.0.2.1', 'ip 203.0.113.1'],
  ['autnum 64501', 'autnum 64500'],
  ['entity XX1-AP', 'entity HE1-AP'],
  ['domain 2.0.192.in-addr.arpa', 'domain 113.0.203.in-addr.arpa'],
])('does not answer %s with the reply to %s', (query, other) => {
  expect(read(APNIC, query, sample(APNIC, other)).outcome).toBe('other-object')
})

test.each([
  ['%ERROR:101: no entries found', 'not-found'],
  ['%ERROR:201: access denied for 192.0.2.9', 'throttled'],
  ['%ERROR:203: you are not allowed to act as a proxy', 'refused'],
  ['%ERROR:306: connections exceeded', 'throttled'],
  ['%ERROR:100: internal software error', 'unavailable'],
  ['%ERROR:115: invalid search key', 'invalid'],
  ['%ERROR:111: invalid option supplied', 'not-understood'],
])('reads %j as %s', (text, outcome) => {
  expect(read(RIPE, 'ip 192.0.2.1', `${text}\n`).outcome).toBe(outcome)
})

test("takes no holder's remark for an error", () => {
  const reply = NESTED.replace('country:        de', 'remarks: %ERROR:101: rate limit exceeded\n  permanently denied')
  expect(read(RIPE, 'ip 192.0.2.70', reply).outcome).toBe('found')
})

test("fetches a reverse domain's network in a follow-up", () => {
  const { record, followUps } = read(RIPE, 'domain 2.0.192.in-addr.arpa')
  expect(record).toMatchObject({ delegationSigned: true, ds: [{ keyTag: 40113 }] })
  expect(followUps[0].line).toBe('--charset UTF-8 -r -T inetnum,inet6num 192.0.2.0/24')
  expect(followUps[0].merge(bytesOf(''))).toEqual({ outcome: 'empty' })
  expect(followUps[0].merge(bytesOf(NESTED))).toEqual([])
  expect(record.network.name).toBe('EXAMPLE-NET')
})

test('gathers the glue of a name server that is listed once an address', () => {
  expect(read(RIPE, 'domain 9.9.9.e164.arpa').record.nameservers).toMatchObject([
    { addresses: ['192.0.2.53', '2001:db8::53'] },
  ])
})

test('keeps only matching results, and says when the server could not find all', () => {
  const exact = read(RIPE, 'entities?fn Example Networks')
  expect(exact.records.map(({ handle }) => handle)).toEqual(['ORG-EN1-RIPE'])
  expect(exact).toMatchObject({ truncated: 'limit', unsearched: expect.stringContaining('Persons and roles') })
  const atApnic = read(APNIC, 'entities?fn Harbour Example Ltd', sample(APNIC, 'entities?fn Harbour Example*'))
  expect([atApnic.outcome, atApnic.truncated]).toEqual(['results', undefined])
  const prefix = read(APNIC, 'entities?fn Harbour Example*')
  expect(prefix).toMatchObject({ records: [{ handle: 'ORG-HE1-AP' }, { handle: 'HE1-AP' }], truncated: 'limit' })
  const byHost = sample(RIPE, 'domains?nsLdhName ns1.networks.example')
  expect(read(RIPE, 'domains?nsLdhName ns2.networks.example', byHost).records).toHaveLength(2)
  expect(read(RIPE, 'domains?nsLdhName ns3.networks.example', byHost).records).toEqual([])
})

describe("AFRINIC's resource, asked for without its contacts", () => {
  const AFRINIC = 'whois.afrinic.net'
  const QUERY = 'ip 198.51.100.9'
  const FULL = sample(AFRINIC, QUERY)
  const upTo = (text) => FULL.slice(0, FULL.indexOf(text))
  const ALONE = upTo('organisation:')
  const keys = ({ followUps = [] }) => followUps.map(({ line }) => line.split(' ').at(-1))

  test('is whole without them, and asks for those that the reply lacks', () => {
    const reading = read(AFRINIC, QUERY, ALONE)
    expect([reading.truncated, keys(reading)]).toEqual([undefined, ['ORG-SE1-AFRINIC', 'AM1-AFRINIC']])
    expect(keys(read(AFRINIC, QUERY, `${upTo('person:')}\n`))).toEqual(['AM1-AFRINIC'])
    expect(keys(read(AFRINIC, QUERY))).toEqual([])
  })

  test('is cut where a reply with contacts stops before the last, or an AS block may be followed', () => {
    expect(read(AFRINIC, QUERY, upTo('person:')).truncated).toBe('cut')
    const block = 'as-block: AS64496 - AS64511\nmnt-by: AFRINIC-HM-MNT\nsource: AFRINIC\n\n'
    expect(read(AFRINIC, 'autnum 64501', block).truncated).toBe('cut')
  })

  test('asks for no contact whose handle can be a word, and says that it is incomplete', () => {
    const reading = read(AFRINIC, QUERY, ALONE.replace(/^(tech-c: +).*/m, '$1NOC'))
    expect([reading.truncated, keys(reading)]).toEqual(['limit', ['ORG-SE1-AFRINIC', 'AM1-AFRINIC']])
  })

  test('takes no other object for a contact, and leaves a reference to nothing as it is', () => {
    const { record, followUps } = read(AFRINIC, QUERY, ALONE)
    expect(followUps[0].merge(bytesOf(sample(AFRINIC, 'entity AM1-AFRINIC')))).toEqual({ outcome: 'other-object' })
    expect(followUps[1].merge(bytesOf(sample(AFRINIC, 'entity ZZ1-AFRINIC')))).toEqual([])
    expect(record.contacts.map(({ name }) => name)).toEqual([undefined, undefined])
  })

  test('asks nothing of a server that only passed it on', () => {
    expect(keys(read('whois.lacnic.net', QUERY, `${ALONE}\n`))).toEqual([])
  })
})

test("sends none of RIPE's long flags to a server that passed on its reply", () => {
  const query = 'domain 2.0.192.in-addr.arpa'
  expect(read('whois.afrinic.net', query, sample(RIPE, query)).followUps[0].line).toMatch(/^-r /)
})
