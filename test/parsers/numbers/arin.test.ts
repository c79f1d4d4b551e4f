import { expect, test } from 'vitest'
import { bytesOf, read, sample, withRole } from './support.js'

const ARIN = 'whois.arin.net'
const NESTED = sample(ARIN, 'ip 198.51.100.70')
const LIST = sample(ARIN, 'ip 198.51.100.71')

test("answers with the innermost network, its customer and the provider's contacts", () => {
  const { record } = read(ARIN, 'ip 198.51.100.70')
  expect(record).toMatchObject({
    handle: 'NET-198-51-100-64-1',
    allocation: 'REASSIGNED',
    parentHandle: 'NET-198-51-100-0-1',
    parentPrefix: '198.51.100.0/24',
  })
  expect(withRole(record, 'registrant')).toMatchObject([{ handle: 'C00000001', name: 'Corner Shop (Example) LLC' }])
  expect(withRole(record, 'abuse')).toMatchObject([{ emails: ['abuse@prairie.example'] }])
})

test('answers a prefix with a network that holds all of it, or with none', () => {
  expect(read(ARIN, 'ip 198.51.100.0/25', NESTED).record.name).toBe('PRAIRIE-1')
  expect(read(ARIN, 'ip 198.51.100.0/23', NESTED).outcome).toBe('not-found')
  expect(read(ARIN, 'ip 203.0.113.1', NESTED).outcome).toBe('other-object')
})

test('takes the child where a block was reassigned whole, with no link to itself', () => {
  const reply = NESTED.replace('198.51.100.64 - 198.51.100.127', '198.51.100.0 - 198.51.100.255')
  const { record } = read(ARIN, 'ip 198.51.100.1', reply)
  expect([record.name, record.parentPrefix]).toEqual(['CORNER-SHOP', undefined])
})

test('answers from a summary list, and completes the record in a follow-up', () => {
  const { record, followUps } = read(ARIN, 'ip 198.51.100.71')
  expect(record).toMatchObject({ name: 'CORNER-SHOP', events: [] })
  expect(followUps[0].line).toBe('n + ! NET-198-51-100-64-1')
  expect(followUps[0].merge(bytesOf(sample(ARIN, 'ip 2001:db8::1'))).outcome).toBe('other-object')
  expect(followUps[0].merge(bytesOf(NESTED))).toEqual([])
  expect(record).toMatchObject({ name: 'CORNER-SHOP', parentHandle: 'NET-198-51-100-0-1' })
  expect(withRole(record, 'registrant')).toMatchObject([{ handle: 'C00000001' }])
})

test.each([
  ['Allocated to APNIC', { outcome: 'elsewhere', server: 'whois.apnic.net' }],
  ['Early Registrations, Transferred to AfriNIC', { outcome: 'elsewhere', server: 'whois.afrinic.net' }],
  ['Early Registrations, Maintained by ARIN', { outcome: 'elsewhere' }],
  ['IANA Special Use', { outcome: 'found' }],
])('reads the type "%s"', (type, expected) => {
  const reply = sample(ARIN, 'ip 198.51.100.0/25').replace('Direct Allocation', type)
  const { outcome, server } = read(ARIN, 'ip 198.51.100.1', reply)
  expect({ outcome, server }).toEqual(expected)
})

test("ignores a customer's rwhois referral and a comment that sounds like an error", () => {
  expect(read(ARIN, 'ip 2001:db8::1').record.geofeed).toBe('https://prairie.example/geofeed.csv')
})

test('reads a block of AS numbers, unless another RIR has it', () => {
  expect(read(ARIN, 'autnum 64503').record).toMatchObject({ handle: 'AS64502', first: 64502, last: 64504 })
  const reply = sample(ARIN, 'autnum 64503').replace(/(OrgId: +)PRAIR-1/, '$1LACNIC')
  expect(read(ARIN, 'autnum 64503', reply)).toEqual({ outcome: 'elsewhere', server: 'whois.lacnic.net' })
})

test("lists an organisation's resources from a follow-up", () => {
  const { record, followUps } = read(ARIN, 'entity PRAIR-1')
  expect(followUps[0].merge(bytesOf(sample(ARIN, 'autnum 64511')))).toEqual([])
  const held = LIST.replace(/^Corner.*/m, 'Prairie Example, Inc. (AS64502) PRAIRIE-AS 64502 - 64504')
  expect(followUps[0].merge(bytesOf(held))).toEqual([])
  expect(record).toMatchObject({ networks: [{ name: 'PRAIRIE-1' }], autnums: [{ name: 'PRAIRIE-AS', last: 64504 }] })
})

test('reads DS records of a delegation', () => {
  const ds = `KeyTag: 40113\nAlgorithm: 13\nDigestType: 2\nDigest: ${'AB'.repeat(32)}\nRef:`
  const query = 'domain 100.51.198.in-addr.arpa'
  const { record, followUps } = read(ARIN, query, sample(ARIN, query).replace('Ref:', ds))
  expect(record).toMatchObject({ delegationSigned: true, ds: [{ keyTag: 40113, digestType: 2 }], unmapped: [] })
  followUps[0].merge(bytesOf(NESTED))
  expect(record.network.name).toBe('PRAIRIE-1')
})

test('keeps only matching results, and says when the list was capped', () => {
  const reading = read(ARIN, 'entities?fn Prairie*')
  expect(reading.records.map(({ handle }) => handle)).toEqual(['PRAIR-1', 'PO1-ARIN'])
  expect(reading.truncated).toBeUndefined()
  const many = Array.from({ length: 256 }, (_, i) => `Prairie ${i} (PRAIR-${i})\n`).join('')
  expect(read(ARIN, 'entities?fn Prairie*', many).truncated).toBe('limit')
})
