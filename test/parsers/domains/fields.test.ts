/** Values that only their place in a reply explains. */
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { SAMPLES } from '../../support/samples.js'
import { dateOf, general, read, withRole } from '../read.js'

const HEAD = ['Domain: shop.example', 'Created: 2015-04-05']
const recordOf = (...lines) => general([...HEAD, ...lines]).record

test.each([
  ['Locked: Yes', ['locked'], []],
  ['RegistryLock......: locked', ['locked'], []],
  ['Locked: No', [], ['Locked: No']],
  ['Unlock requested: Yes', [], ['Unlock requested: Yes']],
])('reads the flag %s', (line, status, unmapped) => {
  expect(recordOf(line)).toMatchObject({ status, unmapped })
})

test('takes a statement that there is no contact for no contact', () => {
  const text = 'No registrar listed.  The registry holds it directly.'
  expect(recordOf('', 'Registrar:', `    ${text}`)).toMatchObject({ contacts: [], unmapped: [`Registrar: ${text}`] })
})

test('keeps the label of a value that stands on the next line and does not fit', () => {
  expect(recordOf('', 'Name servers:', '    None are listed here.').unmapped).toEqual([
    'Name servers: None are listed here.',
  ])
})

test('keeps each change but the latest as a line, and the latest as the event', () => {
  const record = recordOf('changed: 2016-01-02', 'changed: 2019-03-04', 'changed: 2017-05-06')
  expect(dateOf(record, 'last changed')).toBe('2019-03-04T00:00:00Z')
  expect(record.unmapped).toEqual(['changed: 2016-01-02', 'changed: 2017-05-06'])
})

test('reads several e-mail addresses on a line without a label', () => {
  const record = recordOf('', 'Registrar:', '    Harbour AG', '    a@harbour.example, b@harbour.example')
  expect(withRole(record, 'registrar')).toMatchObject({
    name: 'Harbour AG',
    emails: ['a@harbour.example', 'b@harbour.example'],
  })
})

test('does not call a contact withheld whose organisation is "Private Person" beside its name', () => {
  const record = recordOf('Registrant Name: Ada Lantern', 'Registrant Organization: Private Person')
  expect(withRole(record, 'registrant')).toMatchObject({ name: 'Ada Lantern', kind: 'individual', status: [] })
})

test.each([
  ['Ulica 2, Zemun, Serbia', 'RS'],
  ['Polska/Poland', 'PL'],
  ['CA', undefined],
])('finds the country of the address %s', (street, cc) => {
  const record = recordOf(`Registrant Address: ${street}`, 'Registrant Postal Code: 11080')
  expect(withRole(record, 'registrant').address).toEqual({ label: [street], postalCode: '11080', cc })
})

test('reads glue that is written as a prefix of one address, and no wider one', () => {
  const record = recordOf('nserver: ns1.shop.example (192.0.2.53/32)', 'nserver: ns2.shop.example (2001:db8::/32)')
  expect(record.nameservers.map(({ addresses }) => addresses)).toEqual([['192.0.2.53'], []])
})

test('takes the name’s own DNS form for no name server', () => {
  const { record } = general(['Domain: shop.example', 'DNS: shop.example', 'Created: 2015-04-05'])
  expect(record).toMatchObject({ nameservers: [], unmapped: [] })
})

test('reads a year of two digits only where the registry’s order is known', () => {
  const lines = (name) => [`Domain Name: ${name}`, 'Status: active', 'Creation Date: 04/06/97', 'Expires: 04/06/27']
  expect(read('whois.nic.es', 'a.es', lines('a.es')).record.events.map(({ date }) => date)).toEqual([
    '1997-06-04T00:00:00Z',
    '2027-06-04T00:00:00Z',
  ])
  expect(general(lines('shop.example')).record.events).toEqual([])
})

test('gives a lone entity the lines that stand outside its paragraph', () => {
  const lines = ['Handle: AB1', 'Name: Ada Lantern', '', 'Additional information:', 'Created: 2008-11-03']
  const { record } = read('whois.unknown.example', 'AB1', lines, { type: 'entity' })
  expect(dateOf(record, 'registration')).toBe('2008-11-03T00:00:00Z')
})

test('takes a name server’s handle for no host', () => {
  const { nameservers } = recordOf('Name Server: NS1SHOP0.SER', '  ns1.shop.example 192.0.2.53')
  expect(nameservers.map(({ name }) => name)).toEqual(['ns1.shop.example'])
})

test.each(['no.information', 'NSET1.HANDLE'])('takes %s, under no TLD, for no host', (word) => {
  const record = recordOf('Name Server: ns1.shop.example', `Name Server: ${word}`)
  expect(record.nameservers.map(({ name }) => name)).toEqual(['ns1.shop.example'])
  expect(JSON.stringify(record.unmapped)).toContain(word)
})

test.each(['not.defined. 0.0.0.0', 'NSET1.HANDLE ns1.shop.example 192.0.2.53'])(
  'makes no host of the first word of %s',
  (value) => {
    const { nameservers } = recordOf(`Name Server: ${value}`)
    expect(nameservers.filter(({ name }) => name !== 'ns1.shop.example')).toEqual([])
  },
)

test.each([
  ['nic.fr', 'nic.fr'],
  ['ns.example', 'ns.example'],
  ['ns.рф', 'ns.xn--p1ai'],
  ['ns1.office.corp', 'ns1.office.corp'],
  ['ns1.corp 192.0.2.53', 'ns1.corp'],
  ['ns1.corp (IPv4: 192.0.2.53)', 'ns1.corp'],
])('takes %s for a host', (value, name) => {
  expect(recordOf(`Name Server: ${value}`).nameservers.map((host) => host.name)).toEqual([name])
})

test('takes no year of two digits from a last line that may be cut', () => {
  const { record } = read('whois.nic.es', 'a.es', 'Domain Name: a.es\nCreation Date: 04/06/97\nExpires: 04/06/20')
  expect(record.events.map(({ action }) => action)).toEqual(['registration'])
})

test.each(['whois.fi', 'whois.ax', 'whois.nic.fr'])(
  'tells a cut reply of %s where a reset looks like an end',
  (host) => {
    const sample = SAMPLES.find(
      ({ server, expected }) => server === host && /"nameservers"/.test(readFileSync(expected, 'utf8')),
    )
    const lines = `${sample?.reply}`.split(/\r?\n/)
    const outcomeOf = (part) => read(host, sample?.query.slice('domain/'.length), part, { endUnsure: true }).outcome
    expect(outcomeOf(lines)).toBe('found')
    expect(outcomeOf(lines.slice(0, lines.findIndex((line) => line.startsWith('nserver')) + 1))).toBe('cut-short')
  },
)
