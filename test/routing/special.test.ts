import { expect, test } from 'vitest'
import { parsePrefix } from '../../parsers/values/ip.js'
import { reverseRange } from '../../parsers/values/reverse.js'
import { isPublicAddress } from '../../src/routing/public-address.js'
import { specialAsn, specialRange } from '../../src/routing/special.js'

test.each([
  ['172.31.255.255', '172.16.0.0/12'],
  ['172.32.0.0', undefined],
  ['10.0.0.0/7', undefined],
  ['255.255.255.255', '255.255.255.255/32'],
  ['2001::1', '2001::/32'],
  ['2001:1::1', '2001::/23'],
  ['::1', '::1/128'],
])('gives the smallest special block that holds all of %s', (query, prefix) => {
  expect(specialRange(parsePrefix(query))?.prefix).toBe(prefix)
})

test('knows the special AS numbers to their edges', () => {
  expect(specialAsn(64512)).toEqual({ name: 'Private use', rfc: 'RFC 6996', first: 64512, last: 65534 })
  expect([64495, 65552, 4199999999].map(specialAsn)).toEqual([undefined, undefined, undefined])
})

test.each(['8.8.8.8', '100.128.0.0', '2a00:1450::1'])('counts %s as public', (address) => {
  expect(isPublicAddress(address)).toBe(true)
})

test.each([
  ...['0.0.0.0', '127.0.0.1', '10.1.2.3', '169.254.1.1', '100.64.0.1', '224.0.0.1', '198.18.0.1'],
  ...['::', '::1', 'fe80::1', 'fe80::1%eth0', 'fd00::1', 'ff02::1', '4000::1', '2001:db8::1'],
  ...['::ffff:8.8.8.8', '::ffff:808:808', '64:ff9b::808:808', '2002:808:808::', '2001::1', '2a00::5efe:a00:1'],
  ...['', 'localhost', '010.0.0.1', '2130706433', '0x7f.1', '8.8.8.8/32', ' 8.8.8.8'],
])('does not count "%s" as public', (address) => {
  expect(isPublicAddress(address)).toBe(false)
})

test.each([
  ['192.in-addr.arpa', '192.0.0.0/8'],
  ['2.0.192.IN-ADDR.ARPA.', '192.0.2.0/24'],
  ['1.2.0.192.in-addr.arpa', '192.0.2.1'],
  ['128-255.2.0.192.in-addr.arpa', '192.0.2.128/25'],
  ['8.b.d.0.1.0.0.2.ip6.arpa', '2001:db8::/32'],
])('reads %s as %s', (name, prefix) => {
  expect(reverseRange(name)).toEqual(parsePrefix(prefix))
})

test.each([
  'in-addr.arpa',
  '256.in-addr.arpa',
  '02.in-addr.arpa',
  '1.1.2.0.192.in-addr.arpa',
  '9-1.2.0.192.in-addr.arpa',
  '20.ip6.arpa',
  '1.e164.arpa',
])('finds no range in %s', (name) => {
  expect(reverseRange(name)).toBeUndefined()
})
