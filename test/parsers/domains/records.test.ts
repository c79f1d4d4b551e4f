import { describe, expect, test } from 'vitest'
import { dateOf, general, namesOf, read, withRole } from '../read.js'

const ICANN = [
  'Domain Name: SHOP.EXAMPLE',
  'Registry Domain ID: D1-EX',
  'Registrar WHOIS Server: whois.registrar.example',
  'Creation Date: 2011-02-03T04:05:06Z',
  'Registry Expiry Date: 2031-02-03T04:05:06Z',
  'Registrar: Invented Names Ltd',
  'Registrar IANA ID: 9999',
  'Registrar Abuse Contact Email: abuse@registrar.example',
  'Domain Status: clientHold https://icann.org/epp#clientHold',
  'Name Server: NS1.SHOP.EXAMPLE 192.0.2.1 2001:DB8:0::1',
  'Colour: blue',
  'DNSSEC: unsigned',
  '>>> Last update of WHOIS database: 2026-01-02T03:04:05Z <<<',
  '',
  'These data are offered as they are, and only for finding out who holds a',
  'name. Contact: the registry, if in doubt.',
]

const OBJECTS = [
  '% Hello 192.0.2.7, please be kind.',
  '',
  'domain:    shop.example',
  'holder-c:  AB1-EX',
  'admin-c:   AB1-EX',
  'tech-c:    CD2-EX',
  'nserver:   ns1.dns.example',
  'created:   2011-02-03',
  'source:    EX',
  '',
  'person:    Ada Bell',
  'address:   1 High Street',
  'address:   France',
  'nic-hdl:   AB1-EX',
  'changed:   ada@shop.example 20200101',
  'source:    EX',
]

const SECTIONS = [
  'Domain name:',
  '    shop.example',
  '',
  'Technical Contact:',
  '    Administrator',
  '    1 High Street',
  '    +1.5555550100',
  '    ops@shop.example',
  '    Created: 2019-01-01',
  '',
  'Name servers:',
  '    ns1.shop.example (192.0.2.1)',
  '    ns1.shop.example (2001:db8::1)',
  '    ns2.dns.example',
  '',
  'Record created on 03-Feb-2011',
]

describe('ICANN’s layout', () => {
  const reading = general(ICANN)

  test('gives the record, with unknown lines and legal text each in their place', () => {
    expect(reading.record).toMatchObject({
      name: 'shop.example',
      handle: 'D1-EX',
      status: ['client hold'],
      delegationSigned: false,
      nameservers: [{ name: 'ns1.shop.example', addresses: ['192.0.2.1', '2001:db8::1'] }],
      unmapped: ['Colour: blue'],
    })
    expect(reading.terms).toEqual([`${ICANN.at(-2)} ${ICANN.at(-1)}`])
  })

  test('nests the abuse contact in the registrar', () => {
    expect(reading.record.contacts).toMatchObject([
      {
        name: 'Invented Names Ltd',
        publicIds: [{ type: 'IANA Registrar ID', identifier: '9999' }],
        contacts: [{ roles: ['abuse'], emails: ['abuse@registrar.example'] }],
      },
    ])
  })

  test('never takes the database’s date for the domain’s', () => {
    expect(dateOf(reading.record, 'last changed')).toBeUndefined()
    expect(dateOf(reading.record, 'last update of RDAP database')).toBe('2026-01-02T03:04:05Z')
  })

  test('refers to the registrar, whether or not the registry has contacts', () => {
    expect(reading.referral).toBe('whois.registrar.example')
    expect(general(ICANN.toSpliced(8, 0, 'Registrant Name: REDACTED')).referral).toBe('whois.registrar.example')
  })

  test('takes the registrar’s expiry date for the expiry only where there is no other', () => {
    const line = 'Registrar Registration Expiration Date: 2030-01-01T00:00:00Z'
    expect(dateOf(general(ICANN.with(4, line)).record, 'expiration')).toBe('2030-01-01T00:00:00Z')
    expect(dateOf(general(ICANN.toSpliced(4, 0, line)).record, 'expiration')).toBe('2031-02-03T04:05:06Z')
  })
})

describe('objects joined by handle', () => {
  const { record, terms } = general(OBJECTS)

  test('give one contact all its roles, and keep a handle that has no object', () => {
    expect(record.contacts).toMatchObject([
      { roles: ['registrant', 'administrative'], name: 'Ada Bell', address: { cc: 'FR' } },
      { roles: ['technical'], handle: 'CD2-EX' },
    ])
  })

  test('keep a contact’s date from the domain, even after a stray blank line', () => {
    for (const domain of [record, general(OBJECTS.toSpliced(14, 0, '')).record]) {
      expect(dateOf(domain, 'last changed')).toBeUndefined()
      expect(dateOf(withRole(domain, 'registrant'), 'last changed')).toBe('2020-01-01T00:00:00Z')
    }
  })

  test('do not pass on the address that the server greets', () => {
    expect(terms).toEqual(['Hello [address], please be kind.'])
  })
})

test('reads indented sections without labels', () => {
  const { record } = general(SECTIONS)
  expect(withRole(record, 'technical')).toMatchObject({
    name: 'Administrator',
    address: { label: ['1 High Street'] },
    phones: ['+1.5555550100'],
    emails: ['ops@shop.example'],
  })
  expect(record.nameservers.map((host) => host.addresses)).toEqual([['192.0.2.1', '2001:db8::1'], []])
  expect(dateOf(record, 'registration')).toBe('2011-02-03T00:00:00Z')
})

test.each([
  ['brackets', ['a. [Domain Name]   SHOP.EXAMPLE', '[Expires on]   2031/02/03', 'p. [Name Server]  ns1.dns.example']],
  ['dotted leaders', ['domain.....: shop.example', 'expires....: 3.2.2031', 'nserver:....ns1.dns.example [OK]']],
  ['columns', ['Domain-name\tshop.example', 'Valid-date    2031-02-03', 'dns_name      ns1.dns.example']],
  [
    'French',
    ['Nom de domaine : shop.example', 'Date d’expiration : 3 février 2031', 'Serveur de noms : ns1.dns.example'],
  ],
  ['two languages', ['Dominio / Domain Name: shop.example', 'Fim / Expiry Date: 2031-02-03', 'NS 1: ns1.dns.example']],
  [
    'values below labels',
    ['Domain name:', 'shop.example', 'Expiry date:', '2031-02-03', 'Name servers:', 'ns1.dns.example'],
  ],
])('reads an unknown server’s %s', (_, lines) => {
  const { record } = general(lines)
  expect([dateOf(record, 'expiration'), namesOf(record.nameservers)]).toEqual([
    '2031-02-03T00:00:00Z',
    ['ns1.dns.example'],
  ])
})

describe.each([
  ['ICANN', ICANN],
  ['objects', OBJECTS],
  ['sections', SECTIONS],
])('in the %s layout', (_, lines) => {
  test.each([
    ['LF alone', `${lines.join('\n')}\n`],
    ['double spacing', `${lines.join('\n\n')}\n`],
    ['a banner', ['Welcome to the directory', ...lines]],
    ['a whois client’s own lines', ['[Querying whois.nic.example]', '[whois.nic.example]', ...lines]],
  ])('%s changes nothing', (_, changed) => {
    expect(general(changed).record).toEqual(general(lines).record)
  })

  test('the trace gives each line’s owner as it stands in the reading', () => {
    const owners = new Map()
    const reading = general(lines, { trace: (line, owner) => owners.set(line, owner) })
    const objects = new Set()
    JSON.stringify(reading, (_, value) => objects.add(value) && value)
    const untraced = lines.filter((line, i) => line !== '' && !objects.has(owners.get(i)))
    expect(untraced.filter((line) => !line.endsWith(':'))).toEqual([])
  })
})

test('puts a date that is only a bound, and a status that loses something, in remarks', () => {
  const { record } = general([
    'Domain: shop.example',
    'Registered on: before Aug-1996',
    'Status: Registered, Suspended',
  ])
  expect(record).toMatchObject({ events: [], status: ['inactive'] })
  expect(record.remarks.flatMap((remark) => remark.lines)).toEqual([
    'Registered on: before Aug-1996',
    'Registered',
    'Suspended',
  ])
})

test('joins a DS record from its labelled parts', () => {
  const parts = [
    'key1-tag: 4711',
    'key1-algo: 8 [RSASHA256]',
    'key1-dgst-t: 2 [SHA-256]',
    `key1-dgst: ${'ab'.repeat(32)}`,
  ]
  expect(general(['domain: shop.example', 'status: ACTIVE', ...parts]).record).toMatchObject({
    delegationSigned: true,
    ds: [{ keyTag: 4711, algorithm: 8, digestType: 2 }],
  })
})

test('takes names that are registered together for variants', () => {
  const lines = [
    'Domain Name: 例子.中国',
    'Puny Name: xn--fsqu00a.xn--fiqs8s',
    'Domain Name: 例子.中國',
    'Domain Status: ok',
  ]
  expect(read('whois.cnnic.cn', 'xn--fsqu00a.xn--fiqz9s', lines).record).toMatchObject({
    name: 'xn--fsqu00a.xn--fiqz9s',
    variants: ['xn--fsqu00a.xn--fiqs8s'],
  })
})

test('keeps a contact’s local script beside its Latin form', () => {
  const lines = [
    '[Domain Name]  MIHON.JP',
    '[登録者名]  見本商店',
    '[Registrant]  Mihon Shoten',
    '[状態]  Connected (2031/03/31)',
  ]
  const { record } = read('whois.jprs.jp', 'mihon.jp', lines)
  expect(withRole(record, 'registrant')).toMatchObject({
    name: 'Mihon Shoten',
    local: { lang: 'ja', name: '見本商店' },
  })
  expect(dateOf(record, 'expiration')).toBe('2031-03-31T00:00:00Z')
})

test('two contacts under one heading stay apart where the first has a dash for its name', () => {
  const contact = (name: string, firm: string) => [`  Name: ${name}`, `  Organization: ${firm}`, '']
  const lines = [
    'Domain: shop.example',
    'Created: 2016-05-09',
    '',
    'Technical Contacts',
    ...contact('-', 'Reti SpA'),
    ...contact('Ada', 'Luna SA'),
  ]
  expect(general(lines).record.contacts.map(({ name, organization }) => [name, organization])).toEqual([
    [undefined, 'Reti SpA'],
    ['Ada', 'Luna SA'],
  ])
})
