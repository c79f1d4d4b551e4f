import { expect, test } from 'vitest'
import { BOOTSTRAP_FILES } from '../../src/routing/bootstrap.js'
import { judgeBootstrap } from '../../src/routing/bootstrap-file.js'
import { type BootstrapFile, BUILT_IN_SERVICES } from '../../src/routing/services.js'
import type { BootstrapName } from '../../src/routing/tables/bootstrap.js'

const NOW = Date.parse('2030-06-01T12:00:00Z')
const URLS = ['https://rdap.example/']
const EMPTY: BootstrapFile = { publication: '2030-05-01T00:00:00Z', services: [] }

const file = (services: unknown, rest = {}) => ({ version: '1.0', publication: EMPTY.publication, services, ...rest })
const judge = (name: BootstrapName, given: unknown, inUse = EMPTY, now = NOW) =>
  judgeBootstrap(name, Buffer.from(typeof given === 'string' ? given : JSON.stringify(given)), inUse, now)

test.each(BOOTSTRAP_FILES)("IANA's own %s file passes, without its contacts", (name) => {
  const builtIn = BUILT_IN_SERVICES.file(name)
  const { publication } = builtIn
  const services = builtIn.services.map((lists) => (name === 'object-tags' ? [['a@example.org'], ...lists] : lists))
  expect(judge(name, file(services, { publication }), builtIn, Date.parse(publication))).toEqual(builtIn)
})

test.each<[BootstrapName, unknown]>([
  ['dns', '<html>'],
  ['dns', 'null'],
  ['dns', []],
  ['dns', file({})],
  ['dns', file([], { version: '2.0' })],
  ['dns', file([], { publication: 2030 })],
  ['dns', file([null])],
  ['dns', file([['io', URLS]])],
  ['dns', file([[['io'], []]])],
  ['dns', file([[[], URLS]])],
  ['dns', file([[['a@example.org'], ['io'], URLS]])],
  ['asn', file([[[1], URLS]])],
  ['object-tags', file([[['ARIN'], URLS]])],
])('%s is not of the shape: %j', (name, given) => {
  expect(judge(name, given)).toEqual({ reason: 'it is not a bootstrap file' })
})

test.each<[BootstrapName, string[], string[]]>([
  ['dns', ['io', 'xn--p1ai', 'co.uk'], ['', 'IO', 'io.', 'рф', 'a b', '1-1876', '41.0.0.0/8']],
  ['ipv4', ['41.0.0.0/8'], ['41.0.0.0', '41.0.0.0/33', '2c00::/12', 'io']],
  ['ipv6', ['2c00::/12'], ['2c00::', '2c00::/129', '41.0.0.0/8']],
  ['asn', ['2043', '1-4294967295'], ['', '9-1', '1-4294967296', '1-2-3', 'AS1', '1e3']],
  ['object-tags', ['ARIN'], ['', 'A-B', 'NINECHARS']],
])('%s takes entries of its own kind only', (name, good, bad) => {
  const holding = (entries: string[]) => file([[...(name === 'object-tags' ? [[]] : []), entries, URLS]])
  expect(judge(name, holding(good))).toMatchObject({ services: [[good, URLS]] })
  for (const entry of bad) {
    expect(judge(name, holding([...good, entry])), entry).toEqual({ reason: 'an entry is of the wrong kind' })
  }
})

test.each([
  'ftp://rdap.example/',
  'javascript:alert(1)',
  '//rdap.example/',
  'https://user@rdap.example/',
  'https://rdap.example/?a=',
  'https://rdap.example/#a',
  'https://rdap.example/a\r\nb',
  'https://rdap.example:99999/',
  'https://rdap..example/',
  'https://rdap/',
  'https://rdap.internal/',
  'https://rdap.localhost./',
  'https://127.0.0.1/',
  'https://0x7f.1/',
  'https://[::1]/',
])('refuses the URL %j, even as a second choice', (url) => {
  expect(judge('dns', file([[['io'], [...URLS, url]]]))).toEqual({ reason: 'a URL is not a plain public one' })
})

test("lowers a URL's scheme and host", () => {
  const { services } = judge('dns', file([[['io'], ['HTTPS://RDAP.example:8443/V1']]])) as BootstrapFile
  expect(services).toEqual([[['io'], ['https://rdap.example:8443/V1']]])
})

test.each([
  ['2030-05-01T00:00:00Z', undefined],
  ['2030-06-01T13:00:00Z', undefined],
  ['2030-06-01T13:00:01Z', 'its date is in the future'],
  ['2030-05-01T01:00:00+02:00', 'it is older than the one in use'],
  ['2030-13-01T00:00:00Z', 'its date is malformed'],
  ['20 May 2030', 'its date is malformed'],
])('judges the date %s', (publication, reason) => {
  expect(judge('dns', file([], { publication }))).toEqual(reason ? { reason } : { publication, services: [] })
})

test('needs four fifths of the entries in use, and counts a repeated one once', () => {
  const inUse: BootstrapFile = { ...EMPTY, services: [[[...'abcdefghij'], URLS]] }
  expect(judge('dns', file([[[...'abcdefgh'], URLS]]), inUse)).toHaveProperty('services')
  expect(judge('dns', file([[[...'abcdefgggg'], URLS]]), inUse)).toEqual({ reason: 'it has too few entries' })
})
