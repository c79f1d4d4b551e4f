import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readRdap, readRdapAbsence } from '../../../parsers/rdap/index.js'
import { Policy } from '../../../src/privacy/policy.js'
import { redact } from '../../../src/privacy/redact.js'
import { toRdapResponse } from '../../../src/rdap/response.js'
import {
  autnumAnswer,
  bytesOf,
  card,
  domainAnswer,
  entityAnswer,
  event,
  nameserverAnswer,
  networkAnswer,
  property,
  registrarAnswer,
} from '../../support/rdap-answers.js'
import { expectValid } from '../../support/valid-rdap.js'
import { contactWith, DOMAIN, queryOf, read } from './read.js'

const holder = entityAnswer({
  lang: 'en',
  port43: 'whois.nic.example',
  status: ['validated'],
  publicIds: [{ type: 'Tax ID', identifier: '77' }],
  networks: [networkAnswer({ parentHandle: 'NET-1', links: [{ rel: 'geofeed', href: 'https://geo.example/' }] })],
  autnums: [autnumAnswer({ type: 'ASSIGNED', country: 'NL' })],
})
const domain = domainAnswer({
  entities: [holder],
  nameservers: [nameserverAnswer({ handle: 'H1' })],
  variants: [{ variantNames: [{ ldhName: 'quinze.example' }] }],
  secureDNS: { dsData: [{ keyTag: 1, algorithm: 13, digestType: 99, digest: 'AB'.repeat(32) }] },
  remarks: [{ title: 'Note', description: ['Text.'] }],
  redacted: [{ name: { type: 'Registrant Fax' }, method: 'partialValue', postPath: '$.entities[0].vcardArray' }],
})
const ANSWERS: [string, unknown][] = [
  [DOMAIN, domain],
  [DOMAIN, domainAnswer({ entities: [registrarAnswer()] })],
  ['entity/MQ1-EXAMPLE', holder],
  ['ip/192.0.2.1', networkAnswer()],
  ['autnum/64496', autnumAnswer()],
  ['nameserver/ns1.quince.example', nameserverAnswer()],
  ['domains?name=qu*.example', { domainSearchResults: [domain] }],
]

const isNested = (value: unknown): value is object => typeof value === 'object' && value !== null
const objectsIn = (value: unknown): object[] =>
  isNested(value) ? [value, ...Object.values(value).flatMap(objectsIn)] : []
const slotsIn = (json: unknown) => objectsIn(json).flatMap((owner) => Object.keys(owner).map((key) => ({ owner, key })))
const copyOf = (json: unknown) => JSON.parse(JSON.stringify(json))

function responseOf(record, path: string) {
  const presentation = { selfUrl: () => undefined, prefixUrl: () => undefined, notices: [] }
  return copyOf(
    toRdapResponse({ records: [record], terms: [], gaps: [], misencoded: [] }, { query: queryOf(path) }, presentation),
  )
}

test('no mutation of an answer throws, alters the document, or gives invalid RDAP', () => {
  const parts = ANSWERS.flatMap(([, json]) => slotsIn(json).map(({ owner, key }) => owner[key]))
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, 'REDACTED', 'a**', '__proto__', ...parts),
  )
  const mutations = fc.array(fc.tuple(fc.nat(), value), { maxLength: 6 })
  fc.assert(
    fc.property(fc.constantFrom(...ANSWERS), mutations, ([path, answer], changes) => {
      const json = copyOf(answer)
      for (const [at, replacement] of changes) {
        const slots = slotsIn(json)
        const { owner, key } = slots[at % slots.length]
        owner[key] = structuredClone(replacement)
      }
      readRdapAbsence(bytesOf({ ...json, errorCode: 404 }), queryOf(path))
      const reading = read(json, path)
      if ('document' in reading) expect(JSON.stringify(reading.document)).toBe(JSON.stringify(json))
      if (reading.outcome !== 'found') return
      const body = responseOf(reading.record, path)
      expectValid({ status: 200, body })
    }),
    { numRuns: 1500 },
  )
}, 60_000)

test('no bytes throw', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (body) => {
      expect(readRdap(body, queryOf(DOMAIN)).outcome).not.toBe('found')
      expect(readRdapAbsence(body, queryOf(DOMAIN)).outcome).not.toBe('reserved')
    }),
  )
})

test.each(ANSWERS)('the reading of %s shares no object with its document', (path, json) => {
  const { document, ...rest } = read(json, path) as { document: object }
  const own = new Set(objectsIn(document))
  expect(own.size).toBeGreaterThan(0)
  expect(objectsIn(rest).filter((object) => own.has(object))).toEqual([])
})

describe('under a privacy policy', () => {
  test.each(['Marta Quillfeather', 'marta@quince.example', '+1.5555550142', '555-555-0142', 'Quillfeather (US)'])(
    'no member lets %s through',
    (secret) => {
      for (const at of slotsIn(copyOf(domain)).keys()) {
        const json = copyOf(domain)
        const { owner, key } = slotsIn(json)[at]
        const isKnownToPolicy = key === 'name' || owner[key] === 'Marta Quillfeather'
        // Only the holder's whole name can be told from the name of a place or a network.
        if (secret.endsWith(')') && (isKnownToPolicy || ['Pomona', 'CA'].includes(owner[key]))) continue
        owner[key] = secret
        const reading = read(json)
        if (reading.outcome !== 'found') continue
        redact({ records: [reading.record], terms: [] } as never, Policy.of({ default: 'remove' }) as Policy)
        expect(JSON.stringify(responseOf(reading.record, DOMAIN)), key).not.toMatch(/marta|quillf|0142/i)
      }
    },
  )

  test('a link holds no e-mail address', () => {
    const url = 'https://larkspur.example/?to=marta%40quince.example'
    expect(contactWith(property('url', url), property('contact-uri', url), property('email', url))).toMatchObject({
      url: undefined,
      contactUri: undefined,
    })
  })
})

describe('2 MB', () => {
  const many = (item: (index: number) => unknown, size = 2e6) =>
    Array.from({ length: size / (JSON.stringify(item(99_999)).length + 1) }, (_, index) => item(index))
  const inCard = (properties: unknown[]) => ({ entities: [entityAnswer({ vcardArray: ['vcard', properties] })] })
  const redaction = (at: number) => ({ name: { type: 'Tech Name' }, prePath: `$.entities[${at}].handle` })

  test.each<[string, () => object]>([
    ['events', () => ({ events: many((at) => event('expiration', new Date(2e12 + at * 1000))) })],
    ['statuses', () => ({ status: many((at) => `word ${at}`) })],
    ['members', () => Object.fromEntries(many((at) => [`m${at}`, 1]) as [])],
    ['addresses', () => inCard(many((at) => property('email', `a${at}@quince.example`)))],
    ['lines', () => inCard([property('adr', '', { label: 'a\n'.repeat(6e5) })])],
    [
      'one value',
      () => ({ handle: `${'1 '.repeat(5e5)}x`, entities: [{ vcardArray: card(property('fn', '-'.repeat(1e6))) }] }),
    ],
    ['redactions', () => ({ entities: many(() => ({ roles: ['technical'] }), 2e5), redacted: many(redaction) })],
  ])(
    'of %s is read in seconds',
    (_, members) => {
      const body = bytesOf(domainAnswer({ ...members() }))
      // The processor's time, which other work on the machine does not add to.
      const start = process.cpuUsage()
      expect(readRdap(body, queryOf(DOMAIN)).outcome).toBe('found')
      expect(process.cpuUsage(start).user / 1000).toBeLessThan(10_000)
    },
    30_000,
  )

  test('of objects is cut, and says so', () => {
    expect(read(domainAnswer({ entities: many(() => ({ a: 1 })) }))).toHaveProperty('truncated', 'size')
  })
})
