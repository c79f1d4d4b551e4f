/** A contact's lines that have no labels: its name first, and then its address, numbers and e-mail. */
import type { Contact } from '../../record.js'
import { addContactPart, readEmail, readEmails, readPhone } from '../../values/contacts.js'
import { markerOf } from '../../values/privacy.js'
import type { Dialect } from '../dialect/dialect.js'
import { addLink, addName, type Placement } from './contact-fields.js'

const EMAIL_IN_TEXT = /(?:^|[\s(<])([^\s(<@]+(?:@| \[at\] )[^\s)>@]+)[)>]?$/
const NAMED_NUMBER = /^(?:\(?(tel|phone|fax)(?:ephone|efono?)?\)?\.?:? *([+(\d].*)?|(.+) \((phone|fax)\))$/i
const NUMBER_AND_FAX = /^([+(\d].*?) ?\(fax\) ?([+(\d].*)$/i
const BARE_NUMBER = /^(?:\+ ?[\d(]|\(?\d[\d .()-]{9,}(?:x ?\d+)?$)/
const POSTAL_CODE = /^\d{5}-\d{4}$/

function addEmails(contact: Contact, text: string): Placement | undefined {
  const listed = readEmails(text)
  if (listed.length > 0) return listed.map((item) => addContactPart(contact, 'email', item))[0]
  const found = EMAIL_IN_TEXT.exec(text)
  if (!found?.[1] || !readEmail(found[1])) return undefined
  const name = text.slice(0, found.index).trim().replace(/,$/, '')
  if (name !== '' && !/^e-?mail:?$/i.test(name)) {
    if (contact.address) return undefined
    // A person after a name is of that organisation.
    if (contact.organization === undefined && contact.name !== name)
      [contact.organization, contact.name] = [contact.name, undefined]
    if (!addName(contact, 'name', name)) return undefined
  }
  return addContactPart(contact, 'email', found[1])
}

function addNamedNumber(contact: Contact, text: string): Placement | undefined {
  const both = NUMBER_AND_FAX.exec(text)
  if (both?.[1] && both[2] && readPhone(both[1]) && readPhone(both[2]))
    return addContactPart(contact, 'fax', both[2]) && addContactPart(contact, 'phone', both[1])
  const named = NAMED_NUMBER.exec(text)
  if (!named) return undefined
  const number = named[2] ?? named[3]
  if (number === undefined) return ['roles']
  return addContactPart(contact, /fax/i.test(named[1] ?? named[4] ?? '') ? 'fax' : 'phone', number)
}

export function addText(contact: Contact, text: string, { secondNumberIsFax }: Dialect): Placement | undefined {
  const isNamed = contact.name !== undefined || contact.organization !== undefined
  const isFirst = !isNamed && contact.withheld.length === 0
  const marker = markerOf(text)
  if (marker === 'empty') return ['roles']
  if (marker === 'removed') return addContactPart(contact, isNamed ? 'address' : 'name', text)
  if (/^https?:\S+$/.test(text)) return addLink(contact, text)
  const email = /@|[[({]at[\])}]/i.test(text) ? addEmails(contact, text) : undefined
  if (email) return email
  if (isFirst && contact.roles[0] === 'registrant') return addName(contact, 'name', text)
  const number = addNamedNumber(contact, text)
  if (number) return number
  if ((!isFirst || text[0] === '+') && BARE_NUMBER.test(text) && !POSTAL_CODE.test(text)) {
    if (contact.phones.length === 0) return addContactPart(contact, 'phone', text)
    // Unless the registry's file says what a second number is, the line is kept as it is.
    return secondNumberIsFax && contact.faxes.length === 0 ? addContactPart(contact, 'fax', text) : undefined
  }
  return isFirst ? addName(contact, 'name', text) : addContactPart(contact, 'address', text)
}
