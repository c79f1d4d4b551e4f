import { expect, test } from 'vitest'
import { read, sample, withRole } from './support.js'

const LACNIC = 'whois.lacnic.net'
const BR = 'whois.registro.br'
const NETWORK = sample(LACNIC, 'ip 198.51.100.1')

test('reads a shortened prefix, and extensions in brackets', () => {
  const { record } = read(LACNIC, 'ip 198.51.100.1')
  expect(record).toMatchObject({ handle: '198.51.100.0/24', country: 'UY' })
  expect(record.contacts.map(({ phones }) => phones)).toEqual([['+598 25550100'], ['+598 25550101;ext=312']])
})

test('takes the first inetnum-up for the parent', () => {
  expect(read(LACNIC, 'ip 2001:db8:c000::1').record.parentPrefix).toBe('2001:db8:c000::/36')
})

test('finds the zones that an inetrev prefix stands for, and no deeper one', () => {
  const outcome = (prefix, name) =>
    read(LACNIC, `domain ${name}.in-addr.arpa`, NETWORK.replaceAll('198.51.100/24', prefix)).outcome
  expect(outcome('198.51.100/22', '102.51.198')).toBe('found')
  expect(outcome('198.48/13', '51.198')).toBe('found')
  expect(outcome('198.51/16', '100.51.198')).toBe('not-found')
})

test('takes only the name servers of the zone asked for', () => {
  const reply = NETWORK.replace(/(inetnum: +)\S+/, '$1198.51.100/23').replace(
    /(nserver: +NS2)/,
    'inetrev: 198.51.101/24\n$1',
  )
  const { record } = read(LACNIC, 'domain 101.51.198.in-addr.arpa', reply)
  expect(record).toMatchObject({ nameservers: [{ name: 'ns2.redes.example' }], network: { handle: '198.51.100.0/23' } })
})

test("does not deny a zone that the network's parent may delegate", () => {
  const reply = sample(LACNIC, 'ip 2001:db8:c000::1')
  expect(read(LACNIC, 'domain 0.0.0.c.8.b.d.0.1.0.0.2.ip6.arpa', reply).outcome).toBe('not-understood')
})

test('does not deny a zone on the strength of a network that it could read only in part', () => {
  for (const broken of ['% A comment\ninetrev:', 'inetrev: about']) {
    const reply = NETWORK.replace('inetrev:', broken)
    expect(read(LACNIC, 'domain 100.51.198.in-addr.arpa', reply).outcome).toBe('not-understood')
  }
})

test("lists an owner's resources", () => {
  const { record } = read(LACNIC, 'entity UY-REEJ-LACNIC')
  expect(record).toMatchObject({ networks: [{ handle: '198.51.100.0/24' }], autnums: [{ first: 64505 }] })
})

test("does not answer an address with an AS number's list of networks", () => {
  expect(read(BR, 'ip 203.0.113.1', sample(BR, 'autnum 64506')).outcome).toBe('other-object')
})

test('reads Latin-1, and makes a tax number a handle and a public ID unless it is masked', () => {
  const owner = (reply) => withRole(read(BR, 'ip 203.0.113.1', reply).record, 'registrant')[0]
  const reply = sample(BR, 'ip 203.0.113.1')
  expect(owner(reply)).toMatchObject({
    name: 'Conexão Exemplo Ltda',
    handle: '0'.repeat(14),
    publicIds: [{ type: 'cnpj' }],
  })
  const masked = owner(reply.replace('00.000.000/0000-00', '***.000.000-**'))
  expect([masked.handle, masked.publicIds, masked.status]).toEqual([undefined, [], ['removed']])
})

test('marks a record that the rate limit reduced, and denies nothing on its strength', () => {
  const reduced = sample(BR, 'ip 203.0.113.2')
  expect(read(BR, 'ip 203.0.113.2').truncated).toBe('load')
  expect(read(BR, 'domain 113.0.203.in-addr.arpa', reduced).outcome).toBe('throttled')
  expect(read(LACNIC, 'ip 192.0.2.1', '% Query rate limit exceeded\n').outcome).toBe('throttled')
})
