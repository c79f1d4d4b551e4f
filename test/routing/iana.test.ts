import { expect, test } from 'vitest'
import { NUMBER_SERVERS } from '../../parsers/numbers/index.js'
import { parsePrefix } from '../../parsers/values/ip.js'
import { toSettings } from '../../src/config/settings.js'
import { bootstrap } from '../../src/routing/bootstrap.js'
import {
  allZones,
  asnServer,
  handleServer,
  isKnownServer,
  rangeServer,
  tldInfo,
  zoneServer,
} from '../../src/routing/iana.js'
import { BUILT_IN_SERVICES as services } from '../../src/routing/services.js'

test.each([
  ['com', 'whois.verisign-grs.com'],
  ['it', 'whois.nic.it'],
  ['uk.com', 'whois.centralnic.com'],
  ['e164.arpa', 'whois.ripe.net'],
  ['pr', 'whois.nic.pr'],
  ['co.uk', undefined],
  ['dev', undefined],
  ['constructor', undefined],
])('routes exactly the suffix %s to %s', (suffix, host) => {
  expect(zoneServer(suffix)).toBe(host)
})

test('tells a TLD with no server from a name outside the root zone', () => {
  expect(tldInfo('dev')?.website).toMatch(/^https?:/)
  expect(tldInfo('aarp')).toEqual({})
  expect(tldInfo('example')).toBeUndefined()
})

test('has a host name for every zone, under a TLD that exists', () => {
  expect(allZones().length).toBeGreaterThan(500)
  for (const [suffix, host] of allZones()) {
    expect(host).toMatch(/^[a-z0-9-]+(\.[a-z0-9-]+)+$/)
    expect(tldInfo(suffix.split('.').at(-1)), suffix).toBeDefined()
  }
})

test.each([
  ['8.8.8.8', 'whois.arin.net'],
  ['193.0.0.0/8', 'whois.ripe.net'],
  ['1.1.1.0/24', 'whois.apnic.net'],
  ['2800::1', 'whois.lacnic.net'],
  ['2c00::/12', 'whois.afrinic.net'],
  ['192.0.0.0/7', undefined],
  ['10.0.0.1', undefined],
])('routes %s to the RIR whose block holds all of it', (prefix, host) => {
  expect(rangeServer(parsePrefix(prefix))).toBe(host)
})

test('routes AS numbers by blocks and by single numbers', () => {
  expect([1876, 1877, 2043, 262144, 64496].map((n) => asnServer(n))).toEqual([
    'whois.arin.net',
    'whois.ripe.net',
    'whois.ripe.net',
    'whois.lacnic.net',
    undefined,
  ])
})

test.each([
  ['ab1-ripe', 'whois.ripe.net'],
  ['ORG-AB1-AP', 'whois.apnic.net'],
  ['AB1-FRNIC', 'whois.nic.fr'],
  ['AB123JP', 'whois.nic.ad.jp'],
  ['JP00000001', 'whois.nic.ad.jp'],
  ['RIPE', undefined],
  ['RIPE-AB1', undefined],
])('routes the handle %s to %s', (handle, host) => {
  expect(handleServer(handle)).toBe(host)
})

test('knows every number registry that has a parser, and no stranger', () => {
  expect(NUMBER_SERVERS.filter((host) => !isKnownServer(host))).toEqual([])
  expect(isKnownServer('whois.stranger.example')).toBe(false)
})

test('finds RDAP services, preferring https', () => {
  expect(services.forZone('com')).toEqual({ url: 'https://rdap.verisign.com/com/v1/', listed: true })
  expect(services.forZone('ch')).toEqual({ url: 'https://rdap.nic.ch/', listed: false })
  expect(services.forZone('example')).toBeUndefined()
  expect(services.forRange(parsePrefix('8.8.8.8'))).toBe('https://rdap.arin.net/registry/')
  expect(services.forAsn(36864)).toBe('https://rdap.afrinic.net/rdap/')
  expect(services.forHandle('AB1-AP')).toBe('https://rdap.apnic.net/')
})

test('rebuilds bootstrap files that a caller may change', () => {
  const ianaBootstrap = (name) => bootstrap(name, toSettings({}), services, 'https://rdap.example')
  expect(ianaBootstrap('object-tags').services).toContainEqual([[], ['RIPE'], ['https://rdap.db.ripe.net/']])
  ianaBootstrap('ipv4').services.length = 0
  expect(ianaBootstrap('ipv4').services.map((service) => service.length)).toEqual([2, 2, 2, 2, 2])
})
