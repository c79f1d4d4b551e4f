import { describe, expect, test } from 'vitest'
import { domainParser } from '../../../parsers/domains/index.js'
import { namesOf, read, reply, withRole } from '../read.js'

const VERISIGN = 'whois.verisign-grs.com'
const FRED = 'whois.nic.cz'
const NSSET = [
  'nsset:   SET-1',
  'nserver: ns1.obchod.cz (192.0.2.1, 2001:db8::1)',
  'nserver: ns2.dns.example',
  'tech-c:  ADA-1',
  'created: 01.02.2019 10:00:00',
]

const search = (host, kind, key, ...lines) =>
  domainParser(host).read(reply(...lines), { type: 'search', search: kind, key })

describe('a name server lookup', () => {
  const options = { type: 'nameserver' }

  test('picks the host from a reply that also holds a domain', () => {
    const lines = [
      'Server Name: NS1.SHOP.COM',
      'IP Address: 192.0.2.1',
      'Registrar: Names Ltd',
      '',
      'Domain Name: SHOP.COM',
      'Name Server: NS9.SHOP.COM',
    ]
    expect(read(VERISIGN, 'ns1.shop.com', lines, options).record).toMatchObject({
      type: 'nameserver',
      addresses: ['192.0.2.1'],
      contacts: [{ name: 'Names Ltd' }],
    })
  })

  test('finds the host in FRED’s sets, without the set’s dates', () => {
    expect(read(FRED, 'ns1.obchod.cz', NSSET, options).record).toMatchObject({
      addresses: ['192.0.2.1', '2001:db8::1'],
      events: [],
    })
    expect(read(FRED, 'ns2.dns.example', NSSET, options).record).toMatchObject({
      addresses: [],
      events: [],
      contacts: [],
    })
  })

  test('reads JPRS’s host', () => {
    const lines = [
      'Host Information:',
      '[Host Name]     ns1.mihon.jp',
      '[IPv4 Address]  192.0.2.1',
      '[IPv6 Address]',
      '[Last Update]   2020/01/02 03:04:05 (JST)',
    ]
    expect(read('whois.jprs.jp', 'ns1.mihon.jp', lines, options).record).toMatchObject({
      addresses: ['192.0.2.1'],
      unmapped: [],
    })
  })

  test('takes neither a domain nor an echo for the host', () => {
    expect(read('whois.punktum.dk', 'butik.dk', ['Domain: butik.dk', 'Status: Active'], options).outcome).toBe(
      'other-object',
    )
    expect(read(VERISIGN, 'ns1.shop.com', ['Server Name: NS1.SHOP.COM'], options).outcome).toBe('not-understood')
    expect(read(VERISIGN, 'ns1.shop.com', ['No match for nameserver "NS1.SHOP.COM".'], options).outcome).toBe(
      'not-found',
    )
  })
})

describe('an entity lookup', () => {
  const options = { type: 'entity' }

  test.each([
    [FRED, 'ADA-1', ['contact:  ADA-1', 'name:     Ada Bell', 'registrar: REG-X']],
    ['whois.nic.fr', 'AB1-FRNIC', ['nic-hdl: AB1-FRNIC', 'type: PERSON', 'contact: Ada Bell', 'source: FRNIC']],
    ['whois.nic.at', 'AB1-NICAT', ['personname: Ada Bell', 'organization:', 'nic-hdl: AB1-NICAT', 'source: AT-DOM']],
    ['whois.ua', 'AB1-UANIC', ['% Contact:', '% ========', 'contact-id: ab1-uanic', 'person: Ada Bell']],
    ['whois.norid.no', 'AB1P-NORID', ['NORID Handle....: AB1P-NORID', 'Type....: person', 'Name....: Ada Bell']],
    ['whois.jprs.jp', 'AB001JP', ['Contact Information:', 'a. [JPNIC Handle]  AB001JP', 'c. [Last, First]  Ada Bell']],
  ])('reads %s', (host, key, lines) => {
    expect(read(host, key, lines, options).record).toMatchObject({ type: 'entity', name: 'Ada Bell', roles: [] })
  })

  test('does not answer with another contact', () => {
    expect(read(FRED, 'ADA-1', ['contact: BOB-2', 'name: Bob'], options).outcome).toBe('other-object')
  })
})

describe('the handles of .no', () => {
  const lookUp = () =>
    read('whois.norid.no', 'butikk.no', [
      'NORID Handle......: BUT1D-NORID',
      'Domain Name.......: butikk.no',
      'Registrar Handle..: REG1-NORID',
      'Name Server Handle: NS1H-NORID',
      'Name Server Handle: -x NS2H-NORID',
    ])

  test('are asked for unless they could add a flag', () => {
    expect(lookUp().followUps.map((followUp) => followUp.line)).toEqual(['NS1H-NORID', 'REG1-NORID'])
  })

  test('complete the record', () => {
    const { record, followUps } = lookUp()
    followUps[0].merge(
      reply('NORID Handle..: NS1H-NORID', 'Name Server Hostname..: ns1.butikk.no', 'IPv4 Address..: 192.0.2.1'),
    )
    followUps[1].merge(reply('NORID Handle..: REG1-NORID', 'Registrar Name..: Navn AS', 'Postal Area..: Oslo'))
    expect(record.nameservers).toMatchObject([
      { name: 'ns1.butikk.no', handle: 'NS1H-NORID', addresses: ['192.0.2.1'] },
    ])
    expect(withRole(record, 'registrar')).toMatchObject({
      handle: 'REG1-NORID',
      name: 'Navn AS',
      address: { city: 'Oslo' },
    })
  })

  test('leave it as it was when the reply is no use', () => {
    const { record, followUps } = lookUp()
    expect(followUps[0].merge(reply())).toEqual({ outcome: 'empty' })
    expect(followUps[1].merge(reply('NORID Handle..: REG2-NORID', 'Name..: Other AS'))).toEqual({
      outcome: 'other-object',
    })
    expect(record).toEqual(lookUp().record)
  })
})

describe('a search', () => {
  test('keeps only the listed names that match, and tells that the list was capped', () => {
    const lines = ['Aborting search 50 records found .....', '   SHOPA.COM', '   SHOPB.NET', '   SHOPC.COM', '']
    const reading = search(VERISIGN, 'domains?name', 'shop*.com', ...lines)
    expect([namesOf(reading.records), reading.truncated]).toEqual([['shopa.com', 'shopc.com'], 'limit'])
  })

  test('keeps only the hosts that have the address', () => {
    const lines = [
      'Server Name: NS1.SHOP.COM',
      'IP Address: 192.0.2.1',
      '',
      'Server Name: NS2.SHOP.COM',
      'IP Address: 192.0.2.10',
    ]
    expect(namesOf(search(VERISIGN, 'nameservers?ip', '192.0.2.1', ...lines).records)).toEqual(['ns1.shop.com'])
  })

  test('is empty only when the server says so', () => {
    expect(search(VERISIGN, 'domains?name', 'shop*.com', 'No match for domain "SHOP.".')).toMatchObject({ records: [] })
    expect(search(VERISIGN, 'domains?name', 'shop*.com', 'Query limit exceeded, see', 'help.example').outcome).toBe(
      'throttled',
    )
    expect(search(VERISIGN, 'domains?name', 'shop*.com', 'Something else').outcome).toBe('not-understood')
    expect(search(VERISIGN, 'domains?name', 'shop*.com', 'Something else, see', 'help.example').outcome).toBe(
      'not-understood',
    )
  })

  test('goes from FRED’s sets to their domains', () => {
    const reading = search(FRED, 'domains?nsLdhName', 'ns1.obchod.cz', ...NSSET)
    expect(reading.followUps.map((followUp) => followUp.line)).toEqual(['-r -i nsset SET-1'])
    const domain = (name) => [`domain: ${name}`, 'registrant: ADA-1', 'nsset: SET-1', 'expire: 01.02.2031', '']
    expect(reading.followUps[0].merge(reply(...domain('obchod.cz'), ...domain('kram.cz')))).toEqual([])
    expect(reading.records).toMatchObject([
      { name: 'obchod.cz', events: [{ action: 'expiration' }] },
      { name: 'kram.cz', events: [{ action: 'expiration' }] },
    ])
  })
})
