import fc from 'fast-check'
import tr46 from 'tr46'
import { expect, test } from 'vitest'
import { canonicalIp, formatIp, parseIp } from '../../../parsers/values/ip.js'
import { toLdhName } from '../../../parsers/values/names.js'

const RUNS = { seed: 1, numRuns: 3000 }

test('a name converts as strict IDNA converts it, whichever way it takes', () => {
  const letter = fc.oneof(
    fc.constantFrom(...'ab1-_ßÄς\u200dא\u0301'),
    ...[
      [0xe0, 0xff],
      [0x430, 0x44f],
      [0x4e00, 0x9fa5],
    ].map(([min, max]) => fc.integer({ min, max }).map((code) => String.fromCharCode(code))),
  )
  const label = fc.array(letter, { minLength: 1, maxLength: 5 }).map((letters) => letters.join(''))
  fc.assert(
    fc.property(fc.array(label, { minLength: 1, maxLength: 3 }), (labels) => {
      const name = labels.join('.')
      const strict = tr46.toASCII(name, { useSTD3ASCIIRules: true, checkBidi: true, checkJoiners: true })
      const isHostName = strict !== null && !/(?:^|\.)-|-(?:\.|$)/.test(strict)
      expect(toLdhName(name)).toBe(isHostName ? strict : undefined)
    }),
    RUNS,
  )
})

test('an IPv6 address has the same canonical text as its number has', () => {
  const group = fc.constantFrom('0', '0', '0000', '1', '0DB8', 'ffff', '', '12345')
  const loose = fc.array(group, { minLength: 3, maxLength: 9 }).map((groups) => groups.join(':'))
  fc.assert(
    fc.property(fc.oneof(fc.ipV6(), loose), (text) => {
      const ip = parseIp(text)
      expect(canonicalIp(text)).toBe(ip && formatIp(6, ip.first))
    }),
    RUNS,
  )
})
