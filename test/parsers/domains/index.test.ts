import { describe, expect, test } from 'vitest'
import { builtInRegistry, compileRegistry, domainParser } from '../../../parsers/domains/index.js'
import { dateOf, namesOf } from '../read.js'

test('asks each server in its own syntax', () => {
  expect(domainParser('whois.denic.de').request({ type: 'domain', key: 'laden.de' })).toBe('-T dn,ace laden.de')
  expect(domainParser('whois.unknown.example').request({ type: 'domain', key: 'shop.example' })).toBe('shop.example')
  const prefix = { type: 'search', search: 'domains?name', key: 'shop*.com' }
  expect(domainParser('whois.verisign-grs.com').request(prefix)).toBe('domain shop.')
})

test('says what a server can do when it cannot take a query', () => {
  expect(domainParser('whois.denic.de').request({ type: 'autnum', key: '64496', number: 64496 })).toEqual({
    unsupported: 'type',
    possible: 'This server takes only: domain lookups.',
  })
  const pattern = { type: 'search', search: 'domains?nsLdhName', key: 'ns*.obchod.cz' }
  expect(domainParser('whois.nic.cz').request(pattern)).toMatchObject({ unsupported: 'pattern' })
})

test('shares one parser among unknown servers', () => {
  expect(builtInRegistry('whois.a.example')).toBeUndefined()
  expect(domainParser('whois.a.example')).toBe(domainParser('whois.b.example'))
})

describe('a registry known only by its definition', () => {
  const parser = compileRegistry({
    servers: ['whois.nic.example'],
    queries: { domain: 'D {}', nameserver: 'H {}', entity: 'K {}', 'entities?fn': 'N {}' },
    wildcard: '%',
    layout: 'equals',
    encoding: 'iso-8859-9',
    timeZone: 'Europe/Istanbul',
    months: 'Ocak Subat Mart Nisan Mayis Haziran Temmuz Agustos Eylül Ekim Kasim Aralik'.split(' '),
    labels: {
      Alan: 'domain',
      Durum: 'status',
      Son: 'expires',
      Sunucu: 'nameserver',
      Adres: 'ip',
      Sahip: 'registrant',
      Kod: 'handle',
      Ad: 'name',
      Eposta: 'email',
    },
    statuses: { etkin: ['active'] },
    placeholders: ['gizli'],
    phrases: { notFound: ['{} yok'] },
  })
  const read = (query, ...lines) => parser.read(Buffer.from(`${lines.join('\r\n')}\r\n`, 'latin1'), query)

  test('gives domains', () => {
    const lines = [
      'Alan = shop.example',
      'Durum = etkin',
      'Son = 3 Eylül 2031 10:00',
      'Sahip Ad = Ay\xfee',
      'Sahip Eposta = gizli',
      'Renk = mavi',
    ]
    const { record } = read({ type: 'domain', key: 'shop.example' }, ...lines)
    expect(record).toMatchObject({
      status: ['active'],
      contacts: [{ roles: ['registrant'], name: 'Ayşe', withheld: [{ field: 'email', how: 'removed' }] }],
      unmapped: ['Renk = mavi'],
    })
    expect(dateOf(record, 'expiration')).toBe('2031-09-03T10:00:00+03:00')
    expect(read({ type: 'domain', key: 'shop.example' }, 'shop.example yok').outcome).toBe('not-found')
  })

  test('gives name servers and entities', () => {
    const host = read({ type: 'nameserver', key: 'ns.shop.example' }, 'Sunucu = ns.shop.example', 'Adres = 192.0.2.1')
    expect(host.record.addresses).toEqual(['192.0.2.1'])
    expect(read({ type: 'entity', key: 'K1' }, 'Kod = K1', 'Ad = Ada').record.name).toBe('Ada')
  })

  test('gives the search results that match', () => {
    const query = { type: 'search', search: 'entities?fn', key: 'Ad*' }
    expect(parser.request(query)).toBe('N Ad%')
    const lines = ['Kod = K1', 'Ad = Ada', '', 'Kod = K2', 'Ad = Bora', '', 'Kod = K3', 'Ad = Adil']
    expect(namesOf(read(query, ...lines).records)).toEqual(['Ada', 'Adil'])
  })
})
