/** A contact as a list of facts, which can be compared with another's and written as lines. */
import type { Address, Contact } from '../../parsers/record.js'
import { fold } from './comparing.js'

export interface Fact {
  /** The contact's property, and its item where that is a list of strings. */
  field: keyof Contact
  item?: string
  line: string
  /** The fact is known if all of these are. */
  keys: string[]
}

function partsOf({ street = [], label = [], city, region, postalCode, country, cc }: Address = {}): string[] {
  return [...street, ...label, city, region, postalCode, country, cc].filter((part) => part !== undefined)
}

function siteOf(url: string): string {
  return url.toLowerCase().replace(/^https?:\/\/(?:www\.)?|\/$/g, '')
}

const lowerCase = (text: string): string => text.toLowerCase()

export function factsOf(contact: Contact): Fact[] {
  const facts: Fact[] = []
  const add = (
    field: keyof Contact,
    label: string,
    value: string | undefined,
    kind: string = field,
    keyOf = fold,
  ): void => {
    const item = Array.isArray(contact[field]) && typeof contact[field][0] === 'string' ? value : undefined
    if (value) facts.push({ field, item, line: `${label}: ${value}`, keys: [`${kind} ${keyOf(value)}`] })
  }
  const addAddress = (field: keyof Contact, address: Address | undefined): void => {
    const parts = partsOf(address)
    const keys = parts.map((part) => `address ${fold(part)}`)
    if (parts.length > 0) facts.push({ field, line: `Address: ${parts.join(', ')}`, keys })
  }
  add('handle', 'Handle', contact.handle)
  // Servers differ in which of the two they call a company's name.
  add('name', 'Name', contact.name)
  add('organization', 'Organization', contact.organization, 'name')
  add('kind', 'Kind', contact.kind)
  addAddress('address', contact.address)
  add('local', 'Name', contact.local?.name, 'name')
  add('local', 'Organization', contact.local?.organization, 'name')
  addAddress('local', contact.local?.address)
  for (const phone of contact.phones) add('phones', 'Phone', phone)
  for (const fax of contact.faxes) add('faxes', 'Fax', fax)
  for (const email of contact.emails) add('emails', 'Email', email, 'emails', lowerCase)
  add('url', 'URL', contact.url, 'url', siteOf)
  add('contactUri', 'Contact form', contact.contactUri, 'contactUri', siteOf)
  add('whoisServer', 'WHOIS server', contact.whoisServer, 'whoisServer', lowerCase)
  add('lang', 'Language', contact.lang)
  for (const { type, identifier } of contact.publicIds) add('publicIds', type, identifier)
  // These two only say that the registrar withheld something.
  for (const status of contact.status)
    if (status !== 'removed' && status !== 'obscured') add('status', 'Status', status)
  for (const { action, date } of contact.events) add('events', `Date of ${action}`, date, action)
  return facts
}
