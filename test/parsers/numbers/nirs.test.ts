import { expect, test } from 'vitest'
import { read, sample } from './support.js'

const JPNIC = 'whois.nic.ad.jp'
const KRNIC = 'whois.kisa.or.kr'
const TWNIC = 'whois.twnic.net'

test('does not take the "No match!!" of JPNIC\'s empty list for a missing record', () => {
  expect(read(JPNIC, 'ip 192.0.2.70').record).toMatchObject({ name: 'REI-NET', parentPrefix: '192.0.2.0/24' })
  expect(read(JPNIC, 'ip 203.0.113.1').outcome).toBe('not-found')
})

test("reads JPNIC's Japanese labels from ISO-2022-JP", () => {
  expect(read(JPNIC, 'ip 2001:db8::1').record).toMatchObject({
    handle: '2001:db8::/32',
    contacts: [{ name: 'Mihon Example Inc.', local: { name: '見本株式会社' } }, { handle: 'JP00000001' }],
    events: [{ action: 'registration' }, { date: '2010-04-28T10:50:55+09:00' }],
  })
})

test("answers with KRNIC's assignment, or for a wider prefix with its allocation", () => {
  expect(read(KRNIC, 'ip 203.0.113.50').record).toMatchObject({
    handle: '203.0.113.48/29',
    parentPrefix: '203.0.113.0/24',
    contacts: [{ name: 'Gyeonbon Trading', local: { name: '견본상사' } }],
  })
  expect(read(KRNIC, 'ip 203.0.113.48/28', sample(KRNIC, 'ip 203.0.113.50')).record.name).toBe('YESINET')
})

test('asks APNIC for what KRNIC or TWNIC does not hold', () => {
  const apnic = { outcome: 'elsewhere', server: 'whois.apnic.net' }
  expect(read(KRNIC, 'ip 192.0.2.1')).toEqual(apnic)
  expect(read(TWNIC, 'ip 192.0.2.1')).toEqual(apnic)
  expect(read(TWNIC, 'ip 203.0.112.0/23', sample(TWNIC, 'ip 203.0.113.1').replace('113', '112'))).toEqual(apnic)
})

test("follows IANA's referral to an RIR and to no other host", () => {
  const reply = sample('whois.iana.org', 'autnum 64509')
  expect(read('whois.iana.org', 'autnum 64509')).toEqual({ outcome: 'elsewhere', server: 'whois.apnic.net' })
  const strange = reply.replaceAll('whois.apnic.net', 'whois.stranger.example')
  expect(read('whois.iana.org', 'autnum 64509', strange).outcome).toBe('not-understood')
})
