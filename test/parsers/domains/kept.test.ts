/** What has a member gets it, what has none is kept, and nothing is given a value that the reply does not state. */
import { expect, test } from 'vitest'
import { domainParser } from '../../../parsers/domains/index.js'
import { dateOf, general, namesOf, read, withRole } from '../read.js'

const HEAD = ['Domain: shop.example', 'Created: 2015-04-05']
const recordOf = (...lines) => general([...HEAD, ...lines]).record
const remarksOf = ({ remarks }) => remarks.flatMap(({ lines }) => lines)
const DIGEST = 'AB'.repeat(32)

test.each([
  ['Excluded - Pending Delete - Restorable', ['pending delete']],
  ['ok - Normal state.', ['active']],
  ['clientHold until the bill is paid', ['client hold']],
  ['Hold lifted', []],
])('keeps all of the status %j', (status, statuses) => {
  const record = recordOf(`Status: ${status}`)
  expect([record.status, remarksOf(record)]).toEqual([statuses, [status]])
})

test('keeps the words after a status’s link, and after the name', () => {
  expect(remarksOf(recordOf('Status: serverHold https://icann.org/epp#serverHold by court order'))).toEqual([
    'serverHold by court order',
  ])
  expect(general(['Domain: shop.example (under review)', HEAD[1]]).record.unmapped).toEqual([
    'Domain: shop.example (under review)',
  ])
})

test('keeps the ticket beside a date', () => {
  const record = recordOf('Expires: 20310203 #4711')
  expect([dateOf(record, 'expiration'), record.unmapped]).toEqual(['2031-02-03T00:00:00Z', ['Expires: 20310203 #4711']])
})

test.each([['DS Records:'], ['DS Records'], ['DNSSEC:']])('reads the DS lines under %j', (heading) => {
  expect(recordOf('', heading, `4711 8 2 ${DIGEST}`, `4712 8 2 ${DIGEST}`).ds.map(({ keyTag }) => keyTag)).toEqual([
    4711, 4712,
  ])
})

test.each(['', '      '])('reads glue on the lines after its host, indented by %j', (indent) => {
  const record = recordOf(
    'nserver: ns1.shop.example',
    `${indent}192.0.2.1`,
    `${indent}2001:db8::1`,
    `${indent}[2001:db8::2]`,
  )
  expect(record.nameservers[0].addresses).toEqual(['192.0.2.1', '2001:db8::1', '2001:db8::2'])
})

test('gives no host the glue of one that was not understood', () => {
  const record = recordOf('nserver: ns1.shop.example', 'nserver: lame_host', 'IP address: 192.0.2.1')
  expect([record.nameservers[0].addresses, record.unmapped]).toEqual([
    [],
    ['nserver: lame_host', 'IP address: 192.0.2.1'],
  ])
})

test('gives a contact for which RDAP has no role an entity, and the registry’s word for it', () => {
  const [contact] = recordOf('Security Name: REDACTED', 'Security Email: cert@shop.example').contacts
  expect(contact).toMatchObject({ roles: [], emails: ['cert@shop.example'], status: ['removed'] })
  expect(remarksOf(contact)).toEqual(['security'])
})

test('gives a contact under an unknown heading the role that the heading names, and else none', () => {
  const under = (heading) => recordOf('', heading, 'Name: Ada Bell', 'City: Leeds').contacts[0]
  expect(under('Person who is the owner of the name')).toMatchObject({ roles: ['registrant'], name: 'Ada Bell' })
  expect(under('Previous owner')).toMatchObject({ roles: [], name: 'Ada Bell' })
})

test('gives no role to a contact whose labels name none', () => {
  expect(recordOf('', 'Contact organization: Harbour Names').contacts).toMatchObject([
    { roles: [], organization: 'Harbour Names' },
  ])
})

test('takes a service provider for the reseller only beside another registrar', () => {
  const provider = 'Registration Service Provider: Fern Sites'
  expect(withRole(recordOf(provider), 'registrar').name).toBe('Fern Sites')
  expect(withRole(recordOf(provider, 'Registrar: Harbour Names'), 'reseller').name).toBe('Fern Sites')
  expect(recordOf('Registrar: Fern Sites', provider).contacts).toHaveLength(1)
})

test('parts a seller’s site from its name, and takes no link for a name', () => {
  const record = recordOf('Reseller: Fern Sites http://fern.example', 'Registrant Contact: fern.example/ask?d=1')
  expect(withRole(record, 'reseller')).toMatchObject({ name: 'Fern Sites', url: 'http://fern.example' })
  expect(withRole(record, 'registrant').name).toBeUndefined()
  expect(withRole(record, 'registrant').unmapped).toEqual(['Registrant Contact: fern.example/ask?d=1'])
})

test('reads a redacted extension, a contact’s status, and a number with a note', () => {
  const phone = 'Tech Phone: +44 1632 960001 (mornings)'
  expect(withRole(recordOf(phone, 'Tech Fax Ext: REDACTED', 'Tech Contact Status: linked'), 'technical')).toMatchObject(
    {
      phones: ['+44 1632 960001'],
      withheld: [{ field: 'faxExt', how: 'removed' }],
      status: ['removed', 'associated'],
      unmapped: [phone],
    },
  )
})

test('takes zeros for no number, and an opt-out sentence for no address', () => {
  const sentence = [
    '    The holder is a private individual who has opted to keep their',
    '    address out of this service.',
  ]
  const holder = withRole(
    recordOf('Registrant Phone: +44.0000000', '', 'Registrant address:', ...sentence),
    'registrant',
  )
  expect(holder).toMatchObject({ phones: [], withheld: [{ field: 'street', how: 'removed' }] })
  expect(holder.address).toBeUndefined()
})

test('does not take two anonymous people for one, nor their shared handle for theirs', () => {
  const person = (day) => [
    '',
    'nic-hdl: ANO00-FRNIC',
    'contact: Ano Nymous',
    `changed: 2020-01-0${day}`,
    'source: FRNIC',
  ]
  const lines = [
    'domain: boutique.fr',
    'holder-c: ANO00-FRNIC',
    'admin-c: ANO00-FRNIC',
    'source: FRNIC',
    ...person(1),
    ...person(2),
  ]
  const { contacts } = read('whois.nic.fr', 'boutique.fr', lines).record
  expect(contacts.map(({ roles, handle, events }) => [roles, handle, events[0].date])).toEqual([
    [['registrant'], undefined, '2020-01-01T00:00:00Z'],
    [['administrative'], undefined, '2020-01-02T00:00:00Z'],
  ])
})

test.each([
  [
    ['Via Uno 1', 'Pisa', '56100', 'PI', 'IT'],
    { street: ['Via Uno 1'], city: 'Pisa', postalCode: '56100', region: 'PI', cc: 'IT' },
  ],
  [
    ['c/o Bell', 'Via Uno 1', 'Pisa', '56100', 'IT'],
    { street: ['c/o Bell', 'Via Uno 1'], city: 'Pisa', postalCode: '56100', cc: 'IT' },
  ],
  [['Via Uno 1', 'Pisa', 'IT'], { label: ['Via Uno 1', 'Pisa', 'IT'], cc: 'IT' }],
])('structures the address %j only where it fits the registry’s parts', ([first, ...rest], address) => {
  const lines = [
    'Domain: bottega.it',
    '',
    'Registrant',
    '  Organization: Bell',
    `  Address:  ${first}`,
    ...rest.map((line) => `            ${line}`),
  ]
  expect(read('whois.nic.it', 'bottega.it', lines).record.contacts[0].address).toEqual(address)
})

test('takes a state for no country, and a second number for the fax, only as the registry’s file says', () => {
  const lines = (name) => [
    `Domain name: ${name}`,
    '',
    'Registrant:',
    '   Ada Bell',
    '   1 High Street',
    '   CA',
    '   +1.5555550100',
    '   +1.5555550101',
  ]
  expect(general(lines('shop.example')).record.contacts[0]).toMatchObject({
    address: { label: ['1 High Street', 'CA'] },
    faxes: [],
    unmapped: ['+1.5555550101'],
  })
  expect(general(lines('shop.example')).record.contacts[0].address.cc).toBeUndefined()
  expect(read('whois.amnic.net', 'khanut.am', lines('khanut.am')).record.contacts[0]).toMatchObject({
    address: { cc: 'CA' },
    faxes: ['+1.5555550101'],
  })
})

test('keeps another record in the reply as text, and takes none of its values', () => {
  const other = ['Server Name: SHOP.EXAMPLE.OTHER.EXAMPLE', 'Registrar: Fern Sites']
  const { record } = general([...other, '', ...HEAD])
  expect([record.contacts, remarksOf(record)]).toEqual([[], other])
})

test('makes a remark of what the prose says about the name', () => {
  const fact = 'This domain is under a lock that only the registry can lift.'
  const { record, terms } = general([
    fact,
    '',
    ...HEAD,
    '',
    'Privacy is switched on',
    '',
    'Status: ok',
    '',
    'Use it with care.',
  ])
  expect([remarksOf(record), record.unmapped, terms]).toEqual([
    [fact],
    ['Privacy is switched on'],
    ['Use it with care.'],
  ])
})

test('keeps the lists, brackets and version numbers of legal text', () => {
  const text = [
    '% Server version 1.2.3.4',
    '% ------',
    '% You may not:',
    '% - send mail, or',
    '%   sell it',
    '% (b) copy it',
    '%',
    '% [192.0.2.7 REQUEST]',
  ]
  expect(general([...text, '', ...HEAD]).terms).toEqual([
    'Server version 1.2.3.4',
    'You may not:',
    '- send mail, or sell it',
    '(b) copy it',
    '[address REQUEST]',
  ])
})

test.each(['\u2028', '\u2029', '\u0085', '\r'])('starts no line at %j in a holder’s name', (character) => {
  const record = recordOf(`Registrant Name: Ada${character}Expires: 2099-01-01`)
  expect([record.events.length, record.contacts[0].name]).toEqual([1, 'Ada Expires: 2099-01-01'])
})

test('says when the bytes fit neither UTF-8 nor the registry’s encoding', () => {
  const readBy = (host) =>
    domainParser(host).read(Buffer.from(`${HEAD.join('\n')}\nOwner: Zo\xeb Bell\n`, 'latin1'), {
      type: 'domain',
      key: 'shop.example',
    })
  expect([readBy('whois.kr').isEncodingGuessed, readBy('whois.fi').isEncodingGuessed]).toEqual([true, undefined])
})

test('refuses a reply past 10,000 lines, and truncates one past 1,000 names', () => {
  const times = (count, line) => Array.from({ length: count }, (_, i) => line(i))
  expect(general([...HEAD, ...times(9998, (i) => `Colour: ${i}`)]).record.unmapped).toHaveLength(9998)
  expect(general([...HEAD, ...times(9999, (i) => `Colour: ${i}`)])).toEqual({ outcome: 'too-many-lines' })
  const { record, truncated } = general([
    ...HEAD,
    ...times(2000, (i) => `nserver: ns${i}.dns.example`),
    'Expires: 2031-02-03',
  ])
  expect([namesOf(record.nameservers).length, truncated, dateOf(record, 'expiration')]).toEqual([
    999,
    'size',
    '2031-02-03T00:00:00Z',
  ])
})
