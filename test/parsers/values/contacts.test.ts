import { expect, test } from 'vitest'
import { newContact } from '../../../parsers/record.js'
import { settleAddress } from '../../../parsers/values/addresses.js'
import { addContactPart, readPhone, readUrl } from '../../../parsers/values/contacts.js'
import { countryCode } from '../../../parsers/values/countries.js'
import { markerOf } from '../../../parsers/values/privacy.js'

test.each([
  ['REDACTED FOR PRIVACY', 'removed'],
  ['<data not disclosed>', 'removed'],
  ['Private Person', 'removed'],
  ['*****', 'removed'],
  ['j*** d***', 'obscured'],
  ['a1b2@privacy-relay.example', 'obscured'],
  ['N/A', 'empty'],
  ['Hidden Valley Farms', undefined],
  ['Private Bag 12', undefined],
  ['NA', undefined],
])('takes %s for %s', (value, marker) => {
  expect(markerOf(value)).toBe(marker)
})

test('keeps no placeholder as a value', () => {
  const contact = newContact()
  addContactPart(contact, 'name', 'Redacted for privacy')
  expect(contact).toMatchObject({ status: ['removed'], withheld: [{ field: 'name', how: 'removed' }] })
  expect(contact.name).toBeUndefined()
})

test('takes a web form in place of an e-mail address for a contact URI', () => {
  const contact = newContact()
  addContactPart(contact, 'email', 'Use the form at https://registrar.example/write')
  expect(contact).toMatchObject({ emails: [], contactUri: 'https://registrar.example/write' })
})

test('marks a privacy service as a proxy', () => {
  const contact = newContact()
  addContactPart(contact, 'organization', 'Invented Whois Privacy Ltd')
  expect(contact.status).toEqual(['proxy'])
})

test('refuses a second value for a field, and a value of the wrong shape', () => {
  const contact = newContact()
  addContactPart(contact, 'city', 'Lyon')
  expect(addContactPart(contact, 'city', 'Paris')).toBeUndefined()
  expect(addContactPart(contact, 'phone', 'ask at the desk')).toBeUndefined()
  expect(contact).toMatchObject({ address: { city: 'Lyon' }, phones: [] })
})

test('writes an extension as a parameter', () => {
  expect(readPhone('+1.5555550100 ext. 12')).toBe('+1.5555550100;ext=12')
})

test.each([
  ['de', 'DE'],
  ['UK', 'GB'],
  ['Côte d’Ivoire', 'CI'],
  ['United States (US)', 'US'],
  ['XX', undefined],
  ['Atlantis', undefined],
])('reads the country %s as %s', (text, cc) => {
  expect(countryCode(text)).toBe(cc)
})

test('keeps free address lines as a label, unless a city makes them the street', () => {
  const free = { label: ['1 High Street', 'Lyon, France'] }
  const inState = { label: ['1 High Street', 'Springfield, CA'] }
  const withCity = { label: ['1 High Street'], city: 'Lyon' }
  for (const address of [free, inState, withCity]) settleAddress(address)
  expect(free).toEqual({ label: ['1 High Street', 'Lyon, France'], cc: 'FR' })
  expect(inState).not.toHaveProperty('cc')
  expect(withCity).toEqual({ street: ['1 High Street'], city: 'Lyon' })
})

test.each([
  ['www.harbour.example', 'http://www.harbour.example'],
  ['https://bücher.example/größe', 'https://xn--bcher-kva.example/gr%C3%B6%C3%9Fe'],
  ['HTTP://HARBOUR.EXAMPLE', 'http://harbour.example/'],
  ['javascript:alert(1)', undefined],
])('reads the link %s as a URI', (text, url) => {
  expect(readUrl(text)).toBe(url)
})
