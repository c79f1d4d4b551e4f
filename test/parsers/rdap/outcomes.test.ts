import { describe, expect, test } from 'vitest'
import { decodeRdap, readRdap } from '../../../parsers/rdap/index.js'
import {
  autnumAnswer,
  domainAnswer,
  entityAnswer,
  errorAnswer,
  nameserverAnswer,
  networkAnswer,
  registrarAnswer,
} from '../../support/rdap-answers.js'
import { DOMAIN, queryOf, read } from './read.js'

const readText = (text: string, encoding: BufferEncoding = 'utf8') =>
  readRdap(Buffer.from(text, encoding), queryOf(DOMAIN))
const nested = (depth: number) => JSON.parse('['.repeat(depth) + ']'.repeat(depth))

describe('a body that is no answer', () => {
  test.each(['', ' \r\n', '\ufeff'])('%j is empty', (text) => {
    expect(readText(text)).toEqual({ outcome: 'empty' })
  })

  test.each([
    '<html>Not found</html>',
    '{"objectClassName":"domain","ldhName":"quince.example"',
    'null',
    '[]',
    '{}',
    '{"message":"Too many requests"}',
    '{"ldhName":"quince.example","status":"not found"}',
    '{"rdapConformance":["rdap_level_0"],"notices":[{"title":"Help"}]}',
    '{"objectClassName":"domain"}',
  ])('%s is not understood', (text) => {
    expect(readText(text)).toEqual({ outcome: 'not-understood' })
  })

  test('nesting may be 64 deep, and brackets in strings do not count', () => {
    expect(read(domainAnswer({ x: nested(63), y: `\\"${'['.repeat(99)}` })).outcome).toBe('found')
    expect(read(domainAnswer({ x: nested(64) })).outcome).toBe('not-understood')
  })

  test.each([404, '404', 500])('an error body with code %j is unavailable, never not-found', (code) => {
    expect(read(errorAnswer(code, 'Oops', 'No such name.'))).toEqual({
      outcome: 'unavailable',
      message: 'Oops: No such name.',
    })
  })
})

describe('the object that was asked for', () => {
  const reverse = domainAnswer({ ldhName: '2.0.192.in-addr.arpa.' })
  const everything = networkAnswer({ startAddress: '0.0.0.0', endAddress: '255.255.255.255' })
  const classless = { objectClassName: undefined }
  const noRange = { startAutnum: undefined, endAutnum: undefined }

  test.each([
    [DOMAIN, domainAnswer({ ldhName: 'QUINCE.EXAMPLE.' })],
    [DOMAIN, domainAnswer(classless)],
    ['domain/xn--bcher-kva.example', domainAnswer({ ldhName: undefined, unicodeName: 'Bücher.example' })],
    ['domain/7.2.0.192.in-addr.arpa', reverse],
    ['nameserver/ns1.quince.example', nameserverAnswer(classless)],
    ['ip/192.0.2.128/25', networkAnswer(classless)],
    ['ip/0.0.0.0/0', everything],
    ['autnum/64500', autnumAnswer({ endAutnum: '64511' })],
    ['autnum/64496', autnumAnswer(noRange)],
    ['entity/mq1-example', entityAnswer(classless)],
    ['entity/MQ1', entityAnswer({ handle: 'MQ1-ARIN' })],
    ['entity/MQ1-ARIN', entityAnswer({ handle: 'MQ1' })],
    ['entity/MQ1', entityAnswer({ rdapConformance: ['rdap_objectTag_level_0'] })],
    ['entity/4242', registrarAnswer({ handle: 'LARKSPUR' })],
  ])('%s is found (%#)', (path, json) => {
    expect(read(json, path).outcome).toBe('found')
  })

  test.each([
    [DOMAIN, domainAnswer({ ldhName: 'pear.example', unicodeName: 'quince.example' })],
    [DOMAIN, nameserverAnswer({ ldhName: 'quince.example' })],
    [DOMAIN, { domainSearchResults: [domainAnswer()] }],
    ['domain/www.quince.example', domainAnswer()],
    ['domain/0.192.in-addr.arpa', reverse],
    ['nameserver/quince.example', domainAnswer(classless)],
    ['ip/192.0.3.1', networkAnswer()],
    ['ip/192.0.2.0/23', networkAnswer()],
    ['ip/::c000:201', networkAnswer()],
    ['ip/192.0.2.1', everything],
    ['autnum/64497', autnumAnswer(noRange)],
    ['entity/MQ1', entityAnswer()],
    ['entity/MQ', entityAnswer({ handle: 'MQ-2' })],
    ['domains?name=qu*.example', domainAnswer()],
    ['domains?name=qu*.example', { entitySearchResults: [] }],
  ])('%s is answered with another object (%#)', (path, json) => {
    expect(read(json, path)).toEqual({ outcome: 'other-object' })
  })
})

describe('a search', () => {
  const search = (json) => read(json, 'domains?name=qu*.example')

  test('may find nothing, but needs its list', () => {
    expect(search({ domainSearchResults: [] })).toMatchObject({ outcome: 'results', records: [], truncated: undefined })
    expect(search({ rdapConformance: ['rdap_level_0'] }).outcome).toBe('not-understood')
  })

  test('does not pass off unreadable results as none, or as all', () => {
    expect(search({ domainSearchResults: [entityAnswer()] }).outcome).toBe('not-understood')
    expect(search({ domainSearchResults: [domainAnswer(), 7] })).toMatchObject({
      records: [{ name: 'quince.example' }],
      truncated: 'limit',
    })
  })

  test.each([
    { notices: [{ type: 'result set truncated due to excessive load' }] },
    { paging_metadata: { links: [{ rel: 'next', href: 'https://rdap.example/next' }] } },
  ])('is capped where it has %j', (members) => {
    expect(search({ domainSearchResults: [domainAnswer()], ...members })).toMatchObject({ truncated: 'limit' })
  })
})

describe('notices', () => {
  test('become terms, with their links', () => {
    const notices = [{ title: 'Terms', description: 'Be kind.', links: [{ href: 'https://rdap.example/terms' }] }]
    expect(read(domainAnswer({ notices }))).toMatchObject({ terms: ['Terms\nBe kind.\nhttps://rdap.example/terms'] })
  })

  test.each([
    ['excessive load', 'load'],
    ['unexplainable reasons', 'limit'],
    ['authorization', undefined],
  ])('a truncation due to %s gives %s, and stays a remark', (reason, truncated) => {
    const title = `object truncated due to ${reason}`
    for (const member of ['notices', 'remarks']) {
      const json = domainAnswer({ [member]: [{ type: title, description: ['Less.'] }] })
      expect(read(json)).toMatchObject({ truncated, record: { remarks: [{ title, lines: ['Less.'] }] } })
    }
  })

  test('a summarised contact does not make its domain incomplete', () => {
    const entities = [entityAnswer({ remarks: [{ type: 'object truncated due to unexplainable reasons' }] })]
    expect(read(domainAnswer({ entities }))).toMatchObject({ outcome: 'found', truncated: undefined })
  })
})

describe('bytes', () => {
  const json = domainAnswer({ note: 'Café\u00a0crème' })

  test('UTF-8 is kept as it is, with or without a byte-order mark', () => {
    for (const mark of ['', '\ufeff'])
      expect(readText(mark + JSON.stringify(json))).toMatchObject({ document: json, isEncodingGuessed: undefined })
    expect(decodeRdap(Buffer.from('\ufeff{}'))).toBe('{}')
  })

  test('other bytes are a guess', () => {
    expect(readText(JSON.stringify(json), 'latin1')).toMatchObject({
      document: { note: 'Café crème' },
      isEncodingGuessed: true,
    })
  })
})
