import { readFileSync } from 'node:fs'
import Ajv from 'ajv'
import { describe, expect, test } from 'vitest'
import { REGISTRIES } from '../../parsers/domains/registries/index.js'
import { configJsonSchema } from '../../scripts/config-schema.js'
import { parseConfigJson } from '../../src/config/json.js'
import { toSettings } from '../../src/config/settings.js'
import { operatorNotices } from '../../src/rdap/notices.js'
import { SAMPLES } from '../support/samples.js'

const FRONT = { zones: ['test'], server: '127.0.0.1:4343', port43: 'whois.nic.test' }
const notice = (link) => ({ front: { ...FRONT, notices: [{ title: 'Terms', description: ['Be kind.'], ...link }] } })
const TERMS = 'https://nic.test/terms'
const own = (definition) => ({ registries: [{ servers: ['whois.nic.test'], ...definition }] })

/** Mistakes that the JSON Schema can see too. */
const OF_SHAPE = [
  [[], 'the top level: expected an object'],
  [{ timeout: 5 }, 'timeout: expected one of the keys $schema, host'],
  [{ timeoutMs: '5' }, 'timeoutMs: expected a whole number from 1 to 600000'],
  [{ cache: 'no' }, 'cache: expected false or an object'],
  [{ cache: [] }, 'cache: expected false or an object'],
  [{ cache: { ttlSeconds: -1 } }, 'cache.ttlSeconds: expected a whole number of at least 0'],
  [{ cache: { ttl: 1 } }, 'cache.ttl: expected one of the keys ttlSeconds,'],
  [{ pacing: { '*': { perSecond: 0 } } }, 'pacing.*.perSecond: expected a number above 0'],
  [{ nativeRdap: 'always' }, 'nativeRdap: expected ("fallback" | "prefer" | "never")'],
  [{ nativeRdapVia: 'proxy' }, 'nativeRdapVia: expected ("redirect" | "fetch")'],
  [{ privacy: { roles: { registrar: 'remove' } } }, 'privacy.roles.registrar: expected one of the keys registrant,'],
  [{ privacy: { roles: { technical: { email: 'hide' } } } }, 'privacy.roles.technical.email: expected ("as-published"'],
  [{ front: { zones: ['test'], server: 'a.test' } }, 'front.port43: expected a value: this key is required'],
  [own({ labels: { Ablauf: 'expiry' } }), 'registries.0.labels.Ablauf: expected'],
  [own({ notfound: [] }), 'registries.0.notfound: expected one of the keys'],
] as const

const OF_VALUE = [
  [{ servers: { de: 'a b' } }, 'servers.de: expected "host" or "host:port"'],
  [{ servers: { 'a b': 'x.test' } }, 'servers.a b: expected a domain suffix'],
  [{ connectTo: { '*': '127.0.0.1:99999' } }, 'connectTo.*: expected "host" or "host:port"'],
  [{ baseUrl: 'rdap.example' }, 'baseUrl: expected an http or https URL'],
  [{ rdapServers: { de: 'rdap.example' } }, 'rdapServers.de: expected an http or https URL'],
  [
    { rdapConnectTo: { '*': 'http://127.0.0.1:1/rdap' } },
    'rdapConnectTo.*: expected an http or https URL with no path',
  ],
  [{ front: FRONT, refreshTables: true }, 'refreshTables: expected false beside front'],
  [{ trustProxy: ['proxy'] }, 'trustProxy.0: expected an IP address or prefix'],
  [{ requireToken: true }, 'tokens: expected at least one'],
  [{ front: FRONT, nativeRdap: 'prefer' }, 'nativeRdap: expected "never" beside front'],
  [notice({ rel: 'terms-of-service' }), 'front.notices.0.url: expected an http or https URL, since rel is set'],
  ...['', 'terms of service', 'Terms-Of-Service', 'terms_of_service', '1st', '/terms', 'https://nic.test/a b'].map(
    (rel) => [notice({ url: TERMS, rel }), 'front.notices.0.rel: expected one relation type'] as const,
  ),
  [own({ extends: 'whois.unknown.test' }), 'registries.0.extends: expected'],
  [own({ timeZone: 'Mars/Olympus' }), 'registries.0.timeZone: expected'],
  [own({ encoding: 'klingon' }), 'registries.0.encoding: expected'],
  [own({ queries: { domain: '{}\r\nhelp' } }), 'registries.0.queries.domain: expected'],
  [own({ queries: { domain: 'domain' } }), 'registries.0.queries.domain: expected'],
] as const

test.each([...OF_SHAPE, ...OF_VALUE])('%j names its key and what was expected', (config, message) => {
  expect(() => toSettings(config)).toThrow(message)
})

test.each([
  [undefined, 'related'],
  ['terms-of-service', 'terms-of-service'],
  ['openid2.local-id', 'openid2.local-id'],
  ['https://nic.test/rel#Fees', 'https://nic.test/rel#Fees'],
  ['urn:example:fees', 'urn:example:fees'],
])("a notice's rel %s gives a link of the type %s", (rel, expected) => {
  const [first] = operatorNotices(toSettings(notice({ url: TERMS, rel })))
  expect(first?.links).toEqual([{ value: TERMS, rel: expected, href: TERMS, type: 'text/html' }])
})

test('a mistake does not repeat a secret', () => {
  for (const attempt of [
    () => toSettings({ tokens: ['hunter 2'], redis: 'redis//:hunter@x' }),
    () => parseConfigJson('{"tokens": [hunter]}', 'file'),
  ]) {
    expect(attempt).toThrow(/^(?!.*hunter).*expected/s)
  }
})

test('names are made canonical, and defaults filled in', () => {
  const settings = toSettings({
    servers: { '.РФ': 'WHOIS.Nic.Test:4343', v6: '[2001:DB8::1]' },
    baseUrl: 'https://RDAP.example/a/',
    cache: { ttlSeconds: 5 },
  })
  expect([...settings.servers]).toEqual([
    ['xn--p1ai', { host: 'whois.nic.test', port: 4343 }],
    ['v6', { host: '2001:db8::1', port: 43 }],
  ])
  expect(settings).toMatchObject({
    baseUrl: 'https://rdap.example/a',
    timeoutMs: 8000,
    nativeRdap: 'fallback',
    nativeRdapVia: 'redirect',
    refreshTables: false,
    cache: { ttlSeconds: 5, staleSeconds: 86_400 },
  })
})

const AS_DATA = REGISTRIES.map(({ quirks, ...data }) => data)

test('every built-in registry file is valid as JSON configuration, but for its quirks', () => {
  const registries = JSON.parse(JSON.stringify(AS_DATA))
  expect(registries).toEqual(AS_DATA)
  expect(toSettings({ registries }).registries.size).toBe(REGISTRIES.flatMap(({ servers }) => servers).length)
})

describe('config.schema.json', () => {
  const published = JSON.parse(readFileSync(new URL('../../config.schema.json', import.meta.url), 'utf8'))
  const validate = new Ajv().compile(published)

  test('is what npm run schema writes', () => {
    expect(published).toEqual(configJsonSchema())
  })

  test('accepts the sample configurations and the built-in registry files', () => {
    for (const config of new Set([{ registries: AS_DATA }, ...SAMPLES.map((sample) => sample.config)])) {
      validate(config)
      expect(validate.errors).toBeNull()
    }
  })

  test.each(OF_SHAPE)('rejects %j', (config) => {
    expect(validate(config)).toBe(false)
  })
})

test("a definition's accents count as composed, however they were saved", () => {
  const { registries } = toSettings(own({ placeholders: ['kaŝita'.normalize('NFD')] }))
  expect(registries.get('whois.nic.test')?.placeholders).toEqual(['kaŝita'])
})

test.each([
  ['{"privacy": "remove",\n"port": 1,\n"privacy": {}}', 'expected each key once ("privacy" is given again on line 3)'],
  ['{"registries": [{\n"labels": {"A": "name", "\\u0041": "city"}}]}', '("A" is given again on line 2)'],
  ['{\r\n"port": 1\r\n"host": "a"}', 'the mistake is on line 3'],
  ["{\n'port': 1}", 'the mistake is on line 2'],
  ['{\n"port": 1', 'the mistake is on line 2'],
  ['{}\n{}', 'the mistake is on line 2'],
  ['', 'the mistake is on line 1'],
])('the text %j is refused with its line', (json, message) => {
  expect(() => parseConfigJson(json, 'a.json')).toThrow(message)
})

test('comments and a trailing comma are allowed', () => {
  const json = '// Ours\n{"baseUrl": "https://a.example", /* for now */ "port": 1,}'
  expect(toSettings(parseConfigJson(json, 'a.json'))).toMatchObject({ baseUrl: 'https://a.example', port: 1 })
})
