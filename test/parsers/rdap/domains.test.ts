import { describe, expect, test } from 'vitest'
import { domainAnswer, event, nameserverAnswer, networkAnswer, registrarAnswer } from '../../support/rdap-answers.js'
import { domainWith, recordOf } from './read.js'

test('reads a plain domain with nothing left over', () => {
  expect(recordOf(domainAnswer())).toMatchObject({
    name: 'quince.example',
    handle: 'D1042-EXAMPLE',
    status: ['client transfer prohibited'],
    events: [{ action: 'registration' }, { action: 'expiration', date: '2031-06-04T09:30:00Z' }],
    nameservers: [{ name: 'ns1.quince.example', addresses: ['192.0.2.53', '2001:db8::53'] }],
    delegationSigned: false,
    contacts: [{ roles: ['registrar'], contacts: [{ emails: ['abuse@larkspur.example'] }] }, { roles: ['registrant'] }],
    unmapped: [],
  })
})

test('keeps unknown members and links in short form', () => {
  const links = [
    { rel: 'self', href: 'https://rdap.example/a' },
    { rel: 'related', href: 'https://rdap.example/b' },
  ]
  expect(domainWith({ links, nic_tier: { level: 2 }, nic_story: 'a'.repeat(999), nic_none: null }).unmapped).toEqual([
    'link related: https://rdap.example/b',
    'nic_tier: {"level":2}',
    `nic_story: ${'a'.repeat(200)}…`,
  ])
})

test('reads EPP statuses, and keeps words that are not exact', () => {
  const status = ['ok', 'clientHold https://icann.org/epp#clientHold', 'Server_Hold', 'quarantine', 'sleepy']
  expect(domainWith({ status })).toMatchObject({
    status: ['active', 'client hold', 'server hold', 'redemption period'],
    unmapped: ['status: quarantine', 'status: sleepy'],
  })
  expect(domainWith({ status: 'active' }).status).toEqual(['active'])
})

test('reads variants and the network of a reverse domain', () => {
  const variants = [{ variantNames: [{ unicodeName: 'bücher.example' }] }]
  expect(domainWith({ variants, network: networkAnswer() })).toMatchObject({
    variants: ['xn--bcher-kva.example'],
    network: { name: 'ORCHARD-NET' },
  })
})

describe('events', () => {
  const eventsOf = (...events) => domainWith({ events }).events.map(({ action, date }) => `${action} ${date}`)
  const [EARLY, LATE] = ['2030-01-02T03:04:05Z', '2031-01-02T03:04:05Z']

  test.each([
    ['Last Update', 'last changed'],
    ['expires', 'expiration'],
    ['registrar expiration', 'registrar expiration'],
    ['last update of RDAP Database', 'last update of RDAP database'],
  ])('%s is %s', (name, action) => {
    expect(eventsOf(event(name, EARLY))).toEqual([`${action} ${EARLY}`])
  })

  test.each([
    ['2030-01-02T03:04:05.000+0200', '2030-01-02T03:04:05.000+02:00'],
    ['2030-01-02T03:04:05-05:00', '2030-01-02T03:04:05-05:00'],
    ['2030-01-02T23:04:05', '2030-01-02T00:00:00Z'],
    ['2030-01-02 23:04:05.5', '2030-01-02T00:00:00Z'],
  ])('%s is %s', (written, date) => {
    expect(eventsOf(event('expiration', written))).toEqual([`expiration ${date}`])
  })

  test.each([
    '',
    null,
    1893456000,
    '0001-01-01T00:00:00Z',
    '1970-01-01T00:00:00Z',
    '2030-02-30T00:00:00Z',
    '01/02/2030',
  ])('%j is no date', (date) => {
    expect(domainWith({ events: [event('expiration', date)] })).toMatchObject({
      events: [],
      unmapped: [expect.stringContaining('expiration')],
    })
  })

  test('duplicates that agree are one event', () => {
    const dates = ['2030-01-02', EARLY, '2030-01-02T04:04:05+01:00']
    expect(eventsOf(...dates.map((date) => event('expiration', date)))).toEqual([`expiration ${EARLY}`])
  })

  test('duplicates that conflict are none', () => {
    expect(domainWith({ events: [event('expiration', EARLY), event('expiration', LATE)] })).toMatchObject({
      events: [],
      unmapped: [`expiration: ${EARLY}`, `expiration: ${LATE}`],
    })
  })

  test('a registered action wins over an odd name, and transfers may be many', () => {
    expect(eventsOf(event('expires', EARLY), event('expiration', LATE))).toEqual([`expiration ${LATE}`])
    expect(eventsOf(event('transfer', EARLY), event('transfer', LATE))).toHaveLength(2)
  })
})

describe('name servers', () => {
  test('may be misspelt, bare names, or listed once for each address', () => {
    const nameServers = ['NS2.QUINCE.EXAMPLE.', nameserverAnswer(), nameserverAnswer({ ipAddresses: ['192.0.2.54'] })]
    expect(domainWith({ nameservers: undefined, nameServers }).nameservers).toMatchObject([
      { name: 'ns2.quince.example' },
      { name: 'ns1.quince.example', addresses: ['192.0.2.53', '2001:db8::53', '192.0.2.54'] },
    ])
  })

  test('are unmapped where they are no host', () => {
    expect(domainWith({ nameservers: [{ ldhName: 'none' }] })).toMatchObject({
      nameservers: [],
      unmapped: ['nameservers: {"ldhName":"none"}'],
    })
  })
})

describe('DNSSEC', () => {
  const ds = { keyTag: 4711, algorithm: 13, digestType: 2, digest: 'AB'.repeat(32) }
  const key = { flags: 257, protocol: 3, algorithm: 13, publicKey: 'QUJD'.repeat(22) }

  test('reads numbers and flags that are strings, under another spelling', () => {
    const secureDns = { delegationSigned: 'true', dsData: [{ ...ds, keyTag: '4711', algorithm: '13' }] }
    expect(domainWith({ secureDNS: undefined, secureDns })).toMatchObject({ delegationSigned: true, ds: [ds] })
  })

  test('keys with no flag show a signed delegation', () => {
    expect(domainWith({ secureDNS: { keyData: [key] } })).toMatchObject({ delegationSigned: true, keys: [key] })
  })

  test.each([undefined, {}, { zoneSigned: true }, { dsData: [{ ...ds, digest: 'AB' }] }])(
    '%j does not say',
    (secureDNS) => {
      expect(domainWith({ secureDNS })).toMatchObject({ delegationSigned: undefined, ds: [] })
    },
  )
})

describe("a registrar's IANA ID", () => {
  const id = (identifier: unknown, type = 'IANA Registrar ID') => ({ type, identifier })
  const idsOf = (publicIds, members = {}) =>
    domainWith({ entities: [registrarAnswer({ publicIds })], ...members }).contacts[0].publicIds

  test('may be a number, or stand on the domain', () => {
    expect(idsOf([id(4242, 'IANA RegistrarID')])).toEqual([id('4242')])
    expect(idsOf([], { publicIds: [id('77')] })).toEqual([id('77')])
    expect(idsOf([id('4242')], { publicIds: [id('77')] })).toEqual([id('4242')])
  })

  test('is no placeholder, handle, other ID or one of two', () => {
    for (const ids of [[id('0000')], [id('N/A')], [], [id('1'), id('2')]]) expect(idsOf(ids)).toEqual([])
    expect(idsOf([id('77', 'Registry Identifier')])).toEqual([id('77', 'Registry Identifier')])
  })

  test('makes no registrar where the domain has none', () => {
    expect(domainWith({ entities: [], publicIds: [id('77')] })).toMatchObject({
      contacts: [],
      unmapped: ['IANA Registrar ID: 77'],
    })
  })
})
