import { expect, test } from 'vitest'
import { readDs, readKey, readSigned } from '../../../parsers/values/dnssec.js'

const DIGEST = 'AB'.repeat(32)
const KEY = 'QUJD'.repeat(22)

test.each([
  `4711 13 2 ${DIGEST}`,
  `shop.example. IN DS 4711 13 2 ${DIGEST.toLowerCase()}`,
  `4711 ECDSA-SHA-256 ${DIGEST}`,
])('reads the DS record %s', (text) => {
  expect(readDs(text)).toEqual({ keyTag: 4711, algorithm: 13, digestType: 2, digest: DIGEST })
})

test('gives no DS record for half a digest', () => {
  expect(readDs(`4711 13 2 ${DIGEST.slice(0, 40)}`)).toBeUndefined()
})

test.each([`257 3 8 ${KEY}`, `keyTag:1 flags:KSK protocol:3 algorithm:RSA_SHA256 pubKey:${KEY}`])(
  'reads the key %s',
  (text) => {
    expect(readKey(text)).toEqual({ flags: 257, protocol: 3, algorithm: 8, publicKey: KEY })
  },
)

test('tells signed from unsigned, and says nothing of other words', () => {
  expect(['signedDelegation', 'Unsigned delegation, no records', 'pending'].map(readSigned)).toEqual([
    true,
    false,
    undefined,
  ])
})
