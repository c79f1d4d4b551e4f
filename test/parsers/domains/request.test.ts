import { expect, test } from 'vitest'
import { compileRegistry, domainParser } from '../../../parsers/domains/index.js'
import { toLdhName } from '../../../parsers/values/names.js'
import { read } from '../read.js'

const TR = 'whois.trabis.gov.tr'
const KEY = 'xn--iek-1lab.com.tr'
const queries = { domain: '{}', nameserver: 'host {}', entity: 'contact {}', 'domains?name': 'find {}' }
const parser = compileRegistry({ servers: [], queries, idn: 'u-label', wildcard: '%' })

test('sends the U-label only where the definition asks for it, and only for names', () => {
  expect(domainParser(TR).request({ type: 'domain', key: KEY })).toBe('çiçek.com.tr')
  expect(domainParser('whois.nic.io').request({ type: 'domain', key: KEY })).toBe(KEY)
  expect(parser.request({ type: 'nameserver', key: `ns1.${KEY}` })).toBe('host ns1.çiçek.com.tr')
  expect(parser.request({ type: 'entity', key: 'xn--iek-1lab' })).toBe('contact xn--iek-1lab')
})

test('sends no U-label that would read as a flag', () => {
  const key = toLdhName('-ç.tr') as string
  expect(parser.request({ type: 'domain', key })).toBe(key)
})

test('does not search by the start of an A-label where the server knows none', () => {
  const search = (key) => parser.request({ type: 'search', search: 'domains?name', key })
  expect(search('lale*.tr')).toBe('find lale%')
  expect(search('xn--iek*.tr')).toMatchObject({ unsupported: 'pattern' })
})

test.each([
  ['çiçek.com.tr', 'not-found'],
  ['ÇIÇEK.COM.TR', 'not-found'],
  ['çiçek.com', 'not-found'],
  [KEY, 'not-found'],
  ['çiçekçi.com.tr', 'other-object'],
  ['küçükçiçek.com.tr', 'other-object'],
  ['?i?ek.com.tr', 'not-understood'],
])('reads the echo %s as %s', (echo, outcome) => {
  expect(read(TR, KEY, [`No match found for ${echo}`]).outcome).toBe(outcome)
})

test('takes a record with no line for its name where the reply mentions the U-label', () => {
  const lines = ['% Answer for çiçek.com.tr', '', 'Name Server: ns1.hosting.example']
  expect(read('whois.unknown.example', KEY, lines).record.name).toBe(KEY)
})

test('takes Nominet’s word that it is not the registry for no absence', () => {
  const lines = ['Error for "a.b.uk".', '', 'Nominet is not the registry for this domain name.']
  expect(read('whois.nic.uk', 'a.b.uk', lines).outcome).toBe('invalid')
})
