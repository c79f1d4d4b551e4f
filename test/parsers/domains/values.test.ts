/** Values in the odd forms that registries give them. */
import { describe, expect, test } from 'vitest'
import { dateOf, general, read, withRole } from '../read.js'

const HEAD = ['Domain Name: shop.example', 'Creation Date: 2020-02-03T04:05:06Z']
const recordOf = (...lines: string[]) => general([...HEAD, ...lines]).record
const holderOf = (...lines: string[]) => withRole(recordOf(...lines), 'registrant')
const hostsOf = ({ nameservers }) => nameservers.map(({ name, addresses }) => [name, ...addresses].join(' '))

describe("a holder's name", () => {
  test.each(['******** (https://www.nic.example/w to view it)', 'XXXXXX XXXXXX (see our site)', '●●●●●', '非公開'])(
    'is not %j',
    (value) => {
      const { name, status } = holderOf(`Registrant Name: ${value}`, 'Registrant City: Northby')
      expect([name, status]).toEqual([undefined, ['removed']])
    },
  )

  test("is not .jp's notice of concealment, nor is its link an address", () => {
    const { record, terms } = read('whois.jprs.jp', 'shop.jp', [
      '[Domain Name]                   SHOP.JP',
      '',
      '[登録者名]                      （申請により非表示）',
      '                                詳細→https://nic.example/hidden/',
      '[Registrant]                    (Not displayed on request)',
      '                                Details -> https://nic.example/hidden/',
      '',
      '[有効期限]                      2027/05/31',
    ])
    const { name, local, address, status } = withRole(record, 'registrant')
    expect([name, local, address, status]).toEqual([undefined, undefined, undefined, ['removed']])
    expect(terms.join()).toContain('https://nic.example/hidden/')
  })

  test.each(['Protection of Private Person', 'Whois情報公開代行サービス'])('marks the service %j', (value) => {
    expect(holderOf(`Registrant Name: ${value}`).status).toEqual(['proxy'])
  })

  test('loses its HTML entities, but gains no control character', () => {
    expect(holderOf('Registrant Name: Caf&eacute; &amp; S&#248;n &#27; AT&T;').name).toBe('Café & Søn &#27; AT&T;')
  })

  test('is the first of its repeated lines', () => {
    const { contacts } = recordOf('Owner: Ada Quill', 'Owner: 1 Fern Lane', 'Owner: Mossby')
    expect(contacts).toMatchObject([{ name: 'Ada Quill', address: { label: ['1 Fern Lane', 'Mossby'] } }])
  })

  test('is the first "descr" at priv.at', () => {
    const lines = ['domain: quill.priv.at', 'descr: Ada Quill', 'descr: Farnweg 1', 'source: PRIVAT']
    expect(withRole(read('whois.nic.priv.at', 'quill.priv.at', lines).record, 'registrant').name).toBe('Ada Quill')
  })
})

test.each([
  ['Not Available From Registry', []],
  ['not available from the registry', []],
  ['REDACTED FOR PRIVACY', ['removed']],
])('the ID %j gives a public contact the statuses %j', (id, status) => {
  const holder = holderOf(`Registry Registrant ID: ${id}`, 'Registrant Name: Ada Quill')
  expect([holder.handle, holder.status]).toEqual([undefined, status])
})

test.each([
  ['ada[at]quill.example', ['ada@quill.example']],
  ['ada (at) quill (dot) example', ['ada@quill.example']],
  ['ada@quill.example,rui@quill.example', ['ada@quill.example', 'rui@quill.example']],
  ['ada{at}quill.example; rui@quill.example', ['ada@quill.example', 'rui@quill.example']],
  ['ada@quill.example or rui@quill.example', ['ada@quill.example', 'rui@quill.example']],
  ['ask at reception', []],
])('the e-mail value %j is %j', (value, emails) => {
  expect(holderOf('Registrant Name: Ada Quill', `Registrant Email: ${value}`).emails).toEqual(emails)
})

test("an abuse address is the registrar's, but at .cl the registry's own", () => {
  const { contacts } = recordOf('Sponsoring Registrar: Moss', 'Sponsoring Registrar Abuse Email: abuse@moss.example')
  expect(contacts[0].contacts).toMatchObject([{ roles: ['abuse'], emails: ['abuse@moss.example'] }])
  const lines = [
    'Domain name: shop.cl',
    'Registrar name: Moss',
    '',
    '%% Registry Abuse Contact Email: abuse@nic.example',
  ]
  expect(withRole(read('whois.nic.cl', 'shop.cl', lines).record, 'abuse').emails).toEqual(['abuse@nic.example'])
})

test('a label with two names gives its field', () => {
  expect(holderOf('Registrant Region / Island: Fougère').address.region).toBe('Fougère')
})

describe('name servers', () => {
  test.each([
    [
      'Primary NS: ns1.a.example\nPrimary NS IP: 192.0.2.1\n1st Secondary NS: ns2.a.example\n1st Secondary NS IP: 192.0.2.2',
    ],
    ['Name servers:\n  ns1.a.example\n    IPv4: 192.0.2.1\n  ns2.a.example\n    192.0.2.2'],
    ['Name Server: ns1.a.example\n  A: 192.0.2.1\nName Server: ns2.a.example\n  Address: 192.0.2.2'],
  ])('keep their own glue in %j', (text) => {
    const record = recordOf(...text.split('\n'))
    expect([hostsOf(record), record.unmapped]).toEqual([['ns1.a.example 192.0.2.1', 'ns2.a.example 192.0.2.2'], []])
  })

  test('are read where the next line runs on', () => {
    const record = recordOf('Name Server: NS1.A.EXAMPLEName Server: ns2.a.exampleDNSSEC:Unsigned')
    expect([hostsOf(record), record.delegationSigned]).toEqual([['ns1.a.example', 'ns2.a.example'], false])
  })
})

test('the change that assigned a .il name is its registration', () => {
  const lines = ['domain: shop.il', 'changed: desk AT nic.example 20120314 (Assigned)']
  expect(dateOf(read('whois.isoc.org.il', 'shop.il', lines).record, 'registration')).toBe('2012-03-14T00:00:00Z')
})

test('a time in an unknown zone is its day, and stays in a remark', () => {
  const record = recordOf('Expiry Date: 2031-04-05 18:24:45')
  expect(dateOf(record, 'expiration')).toBe('2031-04-05T00:00:00Z')
  expect(record.remarks).toEqual([
    { title: 'Time in an unknown time zone', lines: ['Expiry Date: 2031-04-05 18:24:45'] },
  ])
})
