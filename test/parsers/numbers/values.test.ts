import { expect, test } from 'vitest'
import { translate } from '../../../src/index.js'
import { asText, bytesOf, read, remarkOf, sample, withRole } from './support.js'

const ARIN = 'whois.arin.net'
const RIPE = 'whois.ripe.net'
const APNIC = 'whois.apnic.net'
const KRNIC = 'whois.kisa.or.kr'
const LACNIC = 'whois.lacnic.net'
const CLOSING = '% This query was served by a sample\n'

function organisation(host, country, ...address) {
  const lines = address.map((line) => `address: ${line}\n`).join('')
  const reply = `organisation: ORG-1\norg-name: Example\ncountry: ${country}\n${lines}source: TEST\n\n${CLOSING}`
  const { record } = read(host, 'entity ORG-1', reply)
  return [record.address.cc, remarkOf(record, 'Country')?.[0]]
}

test.each([
  [RIPE, 'US', ['Musterweg 1', 'GERMANY'], 'DE', 'US'],
  [RIPE, 'US', ['Musterweg 1', 'Berlin'], undefined, 'US'],
  [RIPE, 'DE', ['Musterweg 1', '10115 Berlin Germany'], 'DE', undefined],
  [APNIC, 'AU', ['1 Sample Quay', 'Brisbane'], 'AU', undefined],
  [APNIC, 'AU', ['1 Sample Quay', 'Auckland, New Zealand'], 'NZ', 'AU'],
  [APNIC, 'AU', ['1 Sample Quay', 'Singapore 100001'], undefined, 'AU'],
  [APNIC, 'US', ['1 Sample Street', 'Fresno', 'CA'], undefined, 'US'],
])('at %s, country %s beside %j gives the cc %s', (host, country, address, cc, remark) => {
  expect(organisation(host, country, ...address)).toEqual([cc, remark])
})

test("KRNIC's address, which holds the city, is a label beside its postal code", () => {
  const [holder] = read(KRNIC, 'autnum 64508').record.contacts
  expect(holder.address).toEqual({ label: ['Seoul Yesi-ro 1'], postalCode: '04000' })
})

test("JPNIC's time is Japan's where it names no zone", () => {
  const reply = sample('whois.nic.ad.jp', 'autnum 64507').replace('(JST)', '')
  expect(read('whois.nic.ad.jp', 'autnum 64507', reply).record.events[1].date).toBe('2025-06-19T16:44:03+09:00')
})

test('placeholders are no values, and their words are kept', () => {
  const reply = sample(ARIN, 'ip 198.51.100.70')
    .replaceAll('Corner Shop (Example) LLC', 'Private Customer')
    .replace('7 Sample Lane', 'Private Residence')
    .replace('CORNER-SHOP', 'N/A')
    .replaceAll('+1-402-555-0100', '+1-000-000-0000')
  const { record } = read(ARIN, 'ip 198.51.100.70', reply)
  const [holder, abuse] = record.contacts
  expect([record.name, holder.name, holder.address.street, abuse.phones]).toEqual([undefined, undefined, undefined, []])
  expect(holder.withheld.map(({ field }) => field)).toEqual(['name', 'street'])
  expect(asText(holder.unmapped)).toContain('Private Residence')
})

test("a contact's own contacts are described, but none inside itself, and the others are remarks", () => {
  const role = (handle, other) => `role: Desk ${handle}\nadmin-c: ${handle}\ntech-c: ${other}\nnic-hdl: ${handle}\n`
  const objects = ['aut-num: AS64496\ntech-c: A1\n', role('A1', 'B1'), role('B1', 'A1'), role('C1', 'A1')]
  const reply = [...objects, objects[1], objects[3]].map((text) => `${text}source: TEST\n\n`).join('') + CLOSING
  const { record } = read(RIPE, 'autnum 64496', reply)
  expect(record.contacts).toMatchObject([{ name: 'Desk A1', contacts: [{ name: 'Desk B1', contacts: [] }] }])
  expect(record.contacts[0].unmapped).toContain('admin-c: A1')
  expect(record.remarks).toEqual([{ title: 'Related role object', lines: expect.arrayContaining(['role: Desk C1']) }])
})

test('comments are kept, and rules are not', () => {
  const reply = sample('whois.afrinic.net', 'ip 198.51.100.9').replace('KE\n', 'KE # and Uganda\nremarks: -----\n')
  const { record } = read('whois.afrinic.net', 'ip 198.51.100.9', reply)
  expect(record).toMatchObject({
    country: 'KE',
    unmapped: expect.arrayContaining([expect.stringContaining('# and Uganda')]),
    remarks: [{ title: 'Server comments', lines: [expect.stringContaining('No abuse contact registered')] }],
  })
})

test("a follow-up's further objects are kept too, and its missing end is reported", () => {
  const { record, followUps } = read(ARIN, 'ip 198.51.100.71')
  const full = sample(ARIN, 'ip 198.51.100.70')
  expect(followUps[0].merge(bytesOf(full))).toEqual([])
  expect(asText(record.remarks)).toContain('100 Sample Street')
  const [network] = read(RIPE, 'domain 2.0.192.in-addr.arpa').followUps
  const cut = 'inetnum: 192.0.2.0 - 192.0.2.255\nnetname: A\nsource: RIPE\n\n'
  expect(network.merge(bytesOf(cut))).toEqual({ outcome: 'cut-short' })
})

test("nests an ARIN organisation's contacts in it, but not the resource's, nor a provider's in its customer", () => {
  const reply = sample(ARIN, 'ip 198.51.100.0/25').replace(/^OrgAbuseHandle/m, 'RNOCHandle: OWN1-ARIN\n\n$&')
  const handles = ({ contacts }) => contacts.map(({ handle }) => handle)
  const { record } = read(ARIN, 'ip 198.51.100.1', reply)
  expect(handles(record)).toEqual(['PRAIR-1', 'OWN1-ARIN', 'ABUSE1-ARIN', 'NOC1-ARIN'])
  expect(handles(record.contacts[0])).toEqual(['ABUSE1-ARIN', 'NOC1-ARIN'])
  expect(withRole(read(ARIN, 'ip 198.51.100.70').record, 'registrant')[0].contacts).toEqual([])
})

test("gives ARIN's origin AS numbers their extension, and keeps what is no number as a remark", () => {
  const answer = (origin) => {
    const reply = sample(ARIN, 'ip 198.51.100.0/25').replace('OriginAS:', `OriginAS: ${origin}`)
    return translate('ip/198.51.100.1', reply, { server: ARIN }).body
  }
  expect(answer('AS64496, AS64497')).toMatchObject({
    rdapConformance: expect.arrayContaining(['arin_originas0']),
    arin_originas0_originautnums: [64496, 64497],
  })
  expect(answer('various').rdapConformance).not.toContain('arin_originas0')
  expect(answer('various').remarks).toContainEqual({ title: 'Origin AS', description: ['various'] })
})

test('names a network by its handle where it has no name, or one that the privacy policy withholds', () => {
  const name = (server, key, privacy) =>
    translate(`ip/${key}`, bytesOf(sample(server, `ip ${key}`)), { server, config: { privacy } }).body.name
  expect(name(KRNIC, '203.0.113.50', 'as-published')).toBe('203.0.113.48/29')
  expect(name(LACNIC, '198.51.100.1', 'as-published')).toBe('Redes Ejemplo S.A.')
  expect(name(LACNIC, '198.51.100.1', 'remove')).toBe('198.51.100.0/24')
})

test("calls the encoding a guess only for bytes that are not the registry's, in a follow-up too", () => {
  expect(read(RIPE, 'ip 192.0.2.70').isEncodingGuessed).toBeUndefined()
  const latin = sample(ARIN, 'ip 198.51.100.70').replace('Lincoln', 'Montr\xe9al')
  expect(read(ARIN, 'ip 198.51.100.70', latin).isEncodingGuessed).toBe(true)
  const listed = read(ARIN, 'ip 198.51.100.71')
  listed.followUps[0].merge(bytesOf(latin))
  expect(listed.isEncodingGuessed).toBe(true)
})
