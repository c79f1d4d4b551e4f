import { describe, expect, test } from 'vitest'
import { readRdapAbsence, readRdapError } from '../../../parsers/rdap/index.js'
import { bytesOf, card, domainAnswer, errorAnswer } from '../../support/rdap-answers.js'
import { DOMAIN, domainWith, queryOf, read } from './read.js'

const of404 = (body: unknown, path = DOMAIN) =>
  readRdapAbsence(typeof body === 'string' ? Buffer.from(body) : bytesOf(body), queryOf(path)).outcome
const saying = (text: string, members = {}) => ({ ...errorAnswer(404, 'Not Found', text), ...members })

test("an error's message is one short line, with no address of ours", () => {
  const messageOf = (text: string) => readRdapError(bytesOf(saying(text)))
  expect(messageOf('No\r\nsuch\u001bname.')).toBe('Not Found: No such name.')
  expect(messageOf('long '.repeat(999))?.length).toBeLessThan(210)
  expect(messageOf('Slow down, 203.0.113.9')).toBe('Not Found: Slow down, [address]')
  expect(readRdapError(Buffer.from('{"title":"Reserved"}'))).toBeUndefined()
})

describe('a 404', () => {
  test.each([
    '',
    ' \r\n',
    { errorCode: '404' },
    { rdapConformance: ['rdap_level_0'], title: 'Not Found' },
    saying('quince.example not found'),
    saying('Domain is not available'),
    saying('All rights reserved.'),
    saying('Copyright nic.example reserved rights'),
    saying('The name is not reserved.'),
    saying('The name is free or reserved by the registry.'),
    saying('It may be a reserved name.'),
    saying('Queries for this domain blocked'),
    saying('', { notices: [{ description: ['A reserved name gives a 404.'] }] }),
  ])('with %j is an absence', (body) => {
    expect(of404(body)).toBe('not-found')
  })

  test.each([
    '<h1>This name is reserved</h1>',
    '404 page not found',
    '[]',
    '{"errorCode":404,"tit',
    {},
    { title: 'Reserved' },
    { detail: 'Not Found' },
    { statusCode: 404, error: 'Not Found', message: 'Route GET:/domain/quince.example not found' },
    { type: 'about:blank', title: 'Not Found', status: 404 },
    { rdapConformance: ['rdap_level_0'] },
    errorAnswer(503, 'Not Found', ''),
    domainAnswer(),
    domainAnswer({ errorCode: 404 }),
    saying('', { ldhName: 'other.example' }),
    saying('other.example not found'),
    saying('No handler for this path'),
    saying('Page not found'),
    saying('Rate limit exceeded'),
    saying('Your address has been blocked.'),
    saying('Service unavailable'),
    saying('This TLD is not supported'),
  ])('with %j is none', (body) => {
    expect(of404(body)).toBe('unsure-absence')
  })

  test.each([
    ['quince.example', saying('quince.example blocked by BSA')],
    ['quince.example', saying('This name is reserved by the registry.')],
    ['quince.example', saying('Reserved domain name')],
    ['no-way.example', saying('no-way.example is reserved')],
    ['quince.no', saying('Domain is not available for registration')],
    ['quince.no', saying('Domain is currently not available for registration')],
    ['quince.ca', saying('The domain name has usage restrictions')],
    ['quince.co.in', saying('The name is not available')],
    ['quince.ye', { error: 'Domain name is reserved or restricted' }],
    ['quince.ye', saying('Domain name is reserved or restricted')],
  ])('for %s with %j is a reservation', (name, body) => {
    expect(of404(body, `domain/${name}`)).toBe('reserved')
  })

  test.each([
    ['domain/reserved.example', 'reserved.example not found'],
    ['domain/quince.page', 'QUINCE.PAGE not found'],
    ['domain/xn--bcher-kva.page', 'bücher.page not found'],
    ['domain/rate-limit-exceeded.example', 'rate-limit-exceeded.example not found'],
    ['autnum/64496', 'AS64496 not found'],
    ['entity/ROUTE', 'ROUTE not found'],
  ])('for %s is an absence, however %j repeats it', (path, text) => {
    expect(of404(saying(text), path)).toBe('not-found')
  })
})

test.each([
  { variants: [{ variantNames: [{ ldhName: 'quince.example' }], relations: ['RESTRICTED_REGISTRATION'] }] },
  { notices: [{ title: 'Prohibited String - Domain Cannot Be Registered', description: ['Invented.'] }] },
  { status: ['reserved'] },
])('a 200 with %j is a reservation only where it has no registration', (members) => {
  expect(read({ objectClassName: 'domain', ldhName: 'quince.example', ...members }).outcome).toBe('reserved')
  expect(read(domainAnswer(members)).outcome).toBe('found')
})

describe('another wording is read for', () => {
  test.each([
    ['Record expires', 'expiration'],
    ['Domain Expiration Date', 'expiration'],
    ['expirationTime', 'expiration'],
    ['Record created on', 'registration'],
    ['Registrar Expiry Date', 'registrar expiration'],
    ['Grace period expires', undefined],
  ])('the event %j', (eventAction, action) => {
    const { events } = domainWith({ events: [{ eventAction, eventDate: '2031-03-04T05:06:07Z' }] })
    expect(events[0]?.action).toBe(action)
  })

  test.each(['IANA ID', 'Registrar IANA ID', 'iana_id'])('the public ID %j', (type) => {
    const entities = [{ roles: ['registrar'], publicIds: [{ type, identifier: '9999' }] }]
    expect(domainWith({ entities }).contacts[0].publicIds).toEqual([{ type: 'IANA Registrar ID', identifier: '9999' }])
  })

  test.each([
    ['R1-EX', 'Harbour Names Ltd'],
    ['A2-EX', undefined],
  ])("a registrar's name, on its nested entity %s", (handle, name) => {
    const nested = { handle, roles: ['abuse'], vcardArray: card(['fn', {}, 'text', 'Harbour Names Ltd']) }
    const entities = [{ handle: 'R1-EX', roles: ['registrar'], entities: [nested] }]
    expect(domainWith({ entities }).contacts[0].name).toBe(name)
  })
})
