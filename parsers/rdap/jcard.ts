/** A jCard (RFC 7095) to a contact's fields. */

import { type Contact, newContact } from '../record.js'
import { addContactPart, type ContactPart, withhold } from '../values/contacts.js'
import { fold } from '../values/fold.js'
import { markerOf } from '../values/privacy.js'
import { readAddress } from './address.js'
import { readLanguage, readWebUrl } from './forms.js'
import { isBlank, isObject, linesOf, listOf, textOf } from './json.js'
import { Members } from './members.js'

interface Property {
  name: string
  parameters: Members
  value: unknown
  isFax: boolean
  isVoice: boolean
}

const KINDS = new Map<string, Contact['kind']>([
  ['individual', 'individual'],
  ['group', 'group'],
  ['org', 'org'],
  ['organization', 'org'],
  ['organisation', 'org'],
])
const MAX_VALUE = 1000
/** How many of a contact's values each part of its address is compared with. */
const MAX_COMPARED = 16
/** Shorter values turn up in an address by chance. */
const TELLING = /[a-z]{3}|[^ -~]{2}|\d{7}/

function toProperty([name, given, , ...values]: unknown[]): Property {
  const parameters = new Members(isObject(given) ? given : {})
  const types = linesOf(parameters.take('type')).join().toLowerCase()
  return {
    name: textOf(name).toLowerCase(),
    parameters,
    value: values.length > 1 ? values : values[0],
    isFax: types.includes('fax'),
    isVoice: types.includes('voice'),
  }
}

/** Also where the properties are not wrapped in a list, or are wrapped twice, or `"vcard"` is missing. */
function propertiesOf(card: unknown, owner: Members, found: Property[] = []): Property[] {
  if (!Array.isArray(card)) {
    if (!isBlank(card) && textOf(card).toLowerCase() !== 'vcard') owner.leave('vcardArray', card)
  } else if (typeof card[0] === 'string' && card[0].toLowerCase() !== 'vcard') {
    if (card.length < 3 || (card.length === 3 && !/^(?:text|uri)$/.test(textOf(card[2]))))
      owner.leave('vcardArray', card)
    else found.push(toProperty(card))
  } else for (const item of card) propertiesOf(item, owner, found)
  return found
}

/** A second form of a name that is withheld is only the placeholder in another language. */
function addName(contact: Contact, part: 'name' | 'organization', text: string, parameters: Members): boolean {
  if (contact.withheld.some(({ field }) => field === part)) return markerOf(text) === 'removed'
  if (addContactPart(contact, part, text)) return true
  if (!parameters.has('altid', 'language') || contact.local?.[part] !== undefined) return false
  contact.local = { ...contact.local, [part]: text }
  contact.local.lang ??= parameters.read('language', readLanguage)
  return true
}

function addPhone(contact: Contact, text: string, { isFax, isVoice }: Property): boolean {
  const parts: ContactPart[] = !isFax ? ['phone'] : isVoice ? ['phone', 'fax'] : ['fax']
  const number = text.replace(/^(?:tel|fax): ?/i, '').replace(/;ext=$/, '')
  return parts.every((part) => addContactPart(contact, part, number))
}

function addEmail(contact: Contact, text: string): boolean {
  if (/^(?:mailto:)?redacted(?:[._-]?for[._-]?privacy)?@/i.test(text)) {
    withhold(contact, 'email', 'removed')
    return true
  }
  const { contactUri } = contact
  const placed = addContactPart(contact, 'email', text)
  if (contact.contactUri === contactUri) return placed !== undefined
  contact.contactUri = contactUri ?? readWebUrl(contact.contactUri ?? '')
  return contact.contactUri === text
}

function setOnce<K extends 'kind' | 'lang' | 'url' | 'contactUri'>(
  contact: Contact,
  key: K,
  value: Contact[K],
): boolean {
  contact[key] ??= value
  return value !== undefined && contact[key] === value
}

/** Whether the contact has a place for that text. */
function addText(contact: Contact, property: Property, text: string): boolean {
  const { name, parameters } = property
  switch (name) {
    case 'fn':
      return addName(contact, 'name', text, parameters)
    case 'org':
      return addName(contact, 'organization', text, parameters)
    case 'tel':
      return addPhone(contact, text, property)
    case 'email':
      return addEmail(contact, text)
    case 'kind':
      return setOnce(contact, 'kind', KINDS.get(text.toLowerCase()))
    case 'lang':
      return setOnce(contact, 'lang', readLanguage(text))
    case 'url':
      return setOnce(contact, 'url', readWebUrl(text))
    case 'contact-uri':
      return setOnce(contact, 'contactUri', readWebUrl(text))
    default:
      return name === 'version'
  }
}

function addProperty(contact: Contact, property: Property, owner: Members): void {
  const items = listOf(property.value)
  if (!items.every((item) => textOf(item) !== '')) {
    owner.leave(property.name, property.value)
    return
  }
  // Only these have several values. The parts of any other, such as an organisation and its units, make one.
  const isList = property.name === 'tel' || property.name === 'email'
  for (const text of isList ? items.map(textOf) : listOf(items.map(textOf).join(', ')).map(textOf))
    if (text.length > MAX_VALUE || !addText(contact, property, text)) owner.leave(property.name, text)
}

/** The first address, and its form in a second script (RFC 6350 §5.4). */
function addAddresses(contact: Contact, addresses: Property[], owner: Members): void {
  const { name, organization, local, phones, faxes } = contact
  const personal = [name, organization, local?.name, local?.organization, ...phones, ...faxes]
    .slice(0, MAX_COMPARED)
    .map((value) => fold(value ?? ''))
    .filter((value) => TELLING.test(value))
  for (const { value, parameters } of addresses) {
    if (!contact.address) readAddress(contact, value, parameters, personal, owner)
    else if (parameters.has('altid', 'language') && !contact.local?.address) {
      const second = newContact()
      readAddress(second, value, parameters, personal, owner)
      if (second.address) contact.local = { ...contact.local, address: second.address }
    } else owner.leave('adr', value)
  }
}

export function readJCard(owner: Members, contact: Contact): void {
  const properties = propertiesOf(owner.take('vcardArray'), owner)
  const addresses = properties.filter(({ name }) => name === 'adr')
  for (const property of properties) if (property.name !== 'adr') addProperty(contact, property, owner)
  addAddresses(contact, addresses, owner)
  for (const { name, parameters } of properties) {
    // These only rank and pair the values.
    for (const parameter of ['pref', 'altid']) parameters.take(parameter)
    if (parameters.peek('language') === contact.local?.lang) parameters.take('language')
    owner.leaveRest(name.slice(0, 40), parameters)
  }
}
