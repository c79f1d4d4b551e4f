import { expect, test } from 'vitest'
import { autnumAnswer, networkAnswer } from '../../support/rdap-answers.js'
import { read, recordOf } from './read.js'

const IP = 'ip/192.0.2.1'
const RANGE = { version: 4, first: 0xc0000200n, last: 0xc00002ffn }
const NO_ENDS = { startAddress: undefined, endAddress: undefined }
const cidr = (v4prefix: string, length: unknown) => ({ v4prefix, length })

test('reads a network with its extensions', () => {
  const json = networkAnswer({
    parentHandle: '192.0.0.0 - 192.0.255.255',
    arin_originas0_originautnums: [64496, 'AS64497'],
    links: [{ rel: 'geofeed', href: 'https://quince.example/geo.csv' }],
  })
  expect(recordOf(json, IP)).toMatchObject({
    ...RANGE,
    handle: 'NET-192-0-2-0-1',
    allocation: 'ASSIGNED PA',
    country: 'NL',
    parentHandle: '192.0.0.0 - 192.0.255.255',
    originAutnums: [64496, 64497],
    geofeed: 'https://quince.example/geo.csv',
    unmapped: [],
  })
})

test.each([
  { startAddress: '192.0.2.0/32', endAddress: '192.0.2.255/32' },
  { startAddress: '192.000.002.000', endAddress: '192.000.002.255' },
  { ...NO_ENDS, cidr0_cidrs: [cidr('192.0.2.128', '25'), cidr('192.0.2.0', 25)] },
])('reads the range of %j', (members) => {
  expect(recordOf(networkAnswer(members), IP)).toMatchObject({ ...RANGE, unmapped: [] })
})

test.each([
  { startAddress: '192.0.3.0' },
  { endAddress: '2001:db8::' },
  { ...NO_ENDS, cidr0_cidrs: [cidr('192.0.2.0', 26), cidr('192.0.2.128', 25)] },
])('guesses no range from %j', (members) => {
  expect(read(networkAnswer(members), IP).outcome).toBe('not-understood')
})

test('keeps prefixes that disagree with the range', () => {
  expect(recordOf(networkAnswer({ cidr0_cidrs: [cidr('192.0.2.0', 25)] }), IP)).toMatchObject({
    ...RANGE,
    unmapped: [expect.stringMatching(/^cidr0_cidrs: /)],
  })
})

test('reads an AS, and no number beyond 32 bits', () => {
  expect(recordOf(autnumAnswer({ country: 'nl' }), 'autnum/64496')).toMatchObject({
    handle: 'AS64496',
    name: 'ORCHARD-AS',
    country: 'NL',
  })
  expect(read(autnumAnswer({ endAutnum: 2 ** 32 }), 'autnum/64496').outcome).toBe('not-understood')
})
