import { describe, expect, test } from 'vitest'
import { type Domain, newHost } from '../../parsers/record.js'
import { toResolved } from '../../src/upstream/result.js'
import { mergeRegistrar } from '../../src/whois/merge.js'
import { startPair } from '../support/gateway.js'
import { contact, domain, foundWith, present, SERVER } from '../support/present.js'
import { cardValue, entityIn, eventDate, icann, linkTo } from '../support/replies.js'
import { select } from '../support/valid-rdap.js'
import { startWhois } from '../support/whois.js'

const HOST = 'whois.harbour.example'
const ACCORDING = `According to ${HOST}`

function merged(ours: Partial<Domain>, theirs: Partial<Domain>, config = {}) {
  const record = domain(ours)
  const referred = mergeRegistrar(record, domain(theirs), { host: HOST, moves: new Map() })
  return present({ ...toResolved(SERVER, foundWith(record)), referred }, config)
}

const registrar = (rest = {}, identifier = '9999') =>
  contact(['registrar'], {
    name: 'Harbour Names Inc.',
    publicIds: [{ type: 'IANA Registrar ID', identifier }],
    ...rest,
  })
const abuse = (rest = {}) => contact(['abuse'], { emails: ['abuse@harbour.example'], ...rest })
const remarksOf = ({ remarks }) => remarks?.map(({ title, description }) => [title, ...description])

describe("a registrar's record", () => {
  const stated = (): Partial<Domain> => ({
    handle: 'D1-EX',
    status: ['client hold', 'server hold'],
    events: [{ action: 'registration', date: '2015-04-05T06:07:08Z' }],
    nameservers: [newHost('ns1.hosting.example')],
    delegationSigned: false,
    remarks: [{ title: 'Tier', lines: ['gold'] }],
    unmapped: ['Lantern Colour: amber'],
    contacts: [registrar({ url: 'http://www.harbour.example', contacts: [abuse({ phones: ['+1.2025550100'] })] })],
  })

  test('adds nothing where it repeats the registry, however it spells that', () => {
    const body = merged(stated(), {
      ...stated(),
      status: ['client hold'],
      events: [
        { action: 'registration', date: '2015-04-04T23:07:08-07:00' },
        { action: 'last update of RDAP database', date: '2026-01-01T01:01:01Z' },
      ],
      contacts: [
        registrar({ name: 'HARBOUR NAMES, INC', url: 'https://harbour.example/' }),
        abuse({ emails: ['Abuse@Harbour.example'], phones: ['+1 202 555 0100'] }),
      ],
    })
    expect(body).toEqual(present(foundWith(domain(stated()))))
  })

  test('has what differs in remarks that name the host, and changes no member', () => {
    const { remarks, ...members } = merged(stated(), {
      handle: 'H77',
      status: ['active'],
      events: [
        { action: 'registration', date: '2016-01-02T03:04:05Z' },
        { action: 'last update of RDAP database', date: '2026-01-01T01:01:01Z' },
      ],
      nameservers: [{ ...newHost('ns1.hosting.example'), addresses: ['192.0.2.1'] }, newHost('ns9.old.example')],
      delegationSigned: true,
      ds: [{ keyTag: 7, algorithm: 13, digestType: 2, digest: 'AB12' }],
      remarks: [{ title: 'Tier', lines: ['tin'] }],
      unmapped: ['Lantern Colour: amber', 'Wick: long'],
    })
    expect({ ...present(foundWith(domain(stated()))), remarks: undefined }).toEqual(members)
    expect(remarksOf({ remarks })).toEqual([
      ['Tier', 'gold'],
      [
        ACCORDING,
        'Handle: H77',
        'Status: active',
        'Date of registration: 2016-01-02T03:04:05Z',
        'Name server: ns1.hosting.example, 192.0.2.1',
        'Name server: ns9.old.example',
        'DS: 7 13 2 AB12',
        'DNSSEC: signed',
        'As of: 2026-01-01T01:01:01Z',
      ],
      [`Tier, from ${HOST}`, 'tin'],
      [`Other data from ${HOST}`, 'Wick: long'],
      ['Other WHOIS data', 'Lantern Colour: amber'],
    ])
  })

  test('fills in a date, but never the delegation', () => {
    const body = merged({}, { ...stated(), events: [{ action: 'transfer', date: '2020-02-03T04:05:06Z' }] })
    expect([eventDate(body, 'transfer'), body.nameservers, body.status]).toEqual([
      '2020-02-03T04:05:06Z',
      undefined,
      undefined,
    ])
  })
})

describe("a registrar's contacts", () => {
  const own = (identifier?: string) =>
    registrar(
      {
        handle: 'HN1',
        address: { city: 'Northby' },
        url: 'https://harbour.example',
        unmapped: ['Desk Hours: 9-5'],
        contacts: [
          abuse({ emails: ['report@harbour.example'], phones: ['+1.2025550100'] }),
          contact(['reseller'], { handle: 'MOSS1', name: 'Moss Hosting' }),
        ],
      },
      identifier,
    )
  const thin = () => ({ contacts: [registrar({ contacts: [abuse()] })] })

  test('fill the gaps of the registrar and its abuse contact, and bring the reseller', () => {
    const entity = entityIn(merged(thin(), { contacts: [own()] }), 'registrar')
    expect([cardValue(entity, 'adr')[3], linkTo(entity, 'about')]).toEqual(['Northby', 'https://harbour.example'])
    expect(remarksOf(entity)).toEqual([
      [ACCORDING, 'Handle: HN1'],
      [`Other data from ${HOST}`, 'Desk Hours: 9-5'],
    ])
    const desk = entityIn(entity, 'abuse')
    expect([cardValue(desk, 'email'), cardValue(desk, 'tel')]).toEqual(['abuse@harbour.example', '+1.2025550100'])
    expect(remarksOf(desk)).toEqual([[ACCORDING, 'Email: report@harbour.example']])
    const reseller = entityIn(entity, 'reseller')
    expect([cardValue(reseller, 'fn'), reseller.links]).toEqual(['Moss Hosting', undefined])
  })

  test("fill nothing if they are another registrar's", () => {
    const { remarks, ...entity } = entityIn(merged(thin(), { contacts: [own('1234')] }), 'registrar')
    expect(entity).toEqual(entityIn(present(foundWith(domain(thin()))), 'registrar'))
    expect(remarks.flatMap(({ description }) => description)).toEqual(
      expect.arrayContaining([
        'IANA Registrar ID: 1234',
        'Address: Northby',
        'Contact: reseller',
        'Name: Moss Hosting',
      ]),
    )
  })

  const holders = (): [Partial<Domain>, Partial<Domain>] => [
    {
      contacts: [
        contact(['registrant'], { organization: 'Lantern Works', withheld: [{ field: 'name', how: 'removed' }] }),
      ],
    },
    {
      contacts: [
        contact(['registrant'], { name: 'Mirela', organization: 'Lantern Works', phones: ['+44.2079460123'] }),
      ],
    },
  ]

  test("are never mixed into the registry's holder", () => {
    const [holder, another] = merged(...holders()).entities
    expect([cardValue(holder, 'fn'), cardValue(holder, 'tel'), another]).toEqual(['', undefined, undefined])
    expect(remarksOf(holder)).toEqual([[ACCORDING, 'Name: Mirela', 'Phone: +44.2079460123']])
  })

  test('do not pass a privacy policy in a remark', () => {
    expect(JSON.stringify(merged(...holders(), { privacy: 'remove' }))).not.toMatch(/Mirela|2079460123/)
  })

  test('take only the roles that the registry leaves open, and say which others they claim', () => {
    const body = merged(holders()[0], { contacts: [contact(['registrant', 'technical'], { name: 'Osric' })] })
    expect(body.entities[1].roles).toEqual(['technical'])
    expect(remarksOf(body.entities[1])).toEqual([[ACCORDING, 'Further roles: registrant']])
  })
})

test("explain follows a registrar's lines to where they went", async () => {
  const registry = await startWhois(() => icann('lantern.com', { contacts: '', referral: HOST }))
  const extra = 'Registrar URL: https://harbour.example\nName Server: ns9.old.example\nWick: long\n'
  const connectTo = { 'whois.verisign-grs.com': registry.address }
  const { get } = await startPair(() => icann('lantern.com', { extra }), { followReferrals: true, connectTo })
  const { body } = await get('/domain/lantern.com?whois2rdap_explain=1')
  const { lines } = body.whois2rdap_explain.replies[1]
  for (const member of lines.flatMap(({ members }) => members)) expect(select(body, member), member).toHaveLength(1)
  const fateOf = (words: string) => select(body, lines.find(({ text }) => text.includes(words)).members[0])[0]
  expect(fateOf('Registrar URL')).toEqual(['url', {}, 'uri', 'https://harbour.example'])
  expect(fateOf('ns1.hosting')).toBe('ns1.hosting.example')
  expect(fateOf('ns9.old')).toMatchObject({ title: ACCORDING })
  expect(fateOf('Wick')).toEqual({ title: `Other data from ${HOST}`, description: ['Wick: long'] })
})
