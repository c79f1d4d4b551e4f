/** A contact's fields, with their placeholders and masks told apart from values. */

import { type Contact, type ContactField, newAddress, type Status, type Withheld } from '../record.js'
import { setCountry } from './addresses.js'
import { isPrivacyService, markerOf } from './privacy.js'
import { parseUrl } from './url.js'

/** `address` is one line of an address whose parts have no labels. */
export type ContactPart = Exclude<ContactField, 'phoneExt' | 'faxExt'> | 'address'

/** Where a value went, as `Trace` wants it: the contact's property, and the item if that is a list. */
export type Placed = [field: string, value?: string]

/** Longer lists are not searched for repeats, which keeps the work linear. */
const MAX_SEARCHED = 64

export function addOnce<T>(list: T[], item: T): void {
  if (list.length > MAX_SEARCHED || !list.includes(item)) list.push(item)
}

export function withhold(contact: Contact, field: ContactField, how: Withheld['how']): void {
  if (!contact.withheld.some((item) => item.field === field)) contact.withheld.push({ field, how })
  addOnce<Status>(contact.status, how)
}

const PLAIN_URL = /^https?:\/\/(?:(?!xn--)[a-z\d][a-z\d-]{0,62}\.){1,8}[a-z]{2,63}(?:\/[\w./-]{0,200})?$/

/** An absolute http(s) URL, in ASCII. A bare `www.` host counts. */
export function readUrl(text: string): string | undefined {
  if (PLAIN_URL.test(text)) return text
  const url = /^www\./i.test(text) ? `http://${text}` : text
  if (url.length >= 2048 || !/^https?:\/\/[^\s/]\S*$/i.test(url)) return undefined
  const href = parseUrl(url)?.href
  return href && /^https?:[!-~]+$/.test(url) ? url : href
}

const EMAIL = /^[^\s@<>(),;:]+@[^\s@<>(),;:/]+$/

/** Undoes what keeps an address from robots. */
function spelledOut(text: string): string {
  return text
    .replace(/ ?[[({<](?:at|@)[\])}>] ?/gi, '@')
    .replace(/ AT |(?<=[a-z\d])AT(?=[a-z\d-]+\.)|(?<=^\S+) at (?=[a-z\d-]+(?:\.[a-z\d-]+)+$)/, '@')
    .replace(/ ?[[({<](?:dot|\.)[\])}>] ?| DOT /gi, '.')
}

export function readEmail(text: string): string | undefined {
  if (text.length > 320) return undefined
  if (EMAIL.test(text)) return text
  const address = (/\w@\w/.test(text) ? text : spelledOut(text)).replace(/^(?:mailto:|<)|>$/g, '')
  return EMAIL.test(address) ? address : undefined
}

/** One address, or a list in which every item is one. */
export function readEmails(text: string): string[] {
  const whole = readEmail(text)
  if (whole || text.length > 1000) return whole ? [whole] : []
  const items = spelledOut(text).split(/(?:[\s,;|/]|\b(?:or|and) )+/)
  const emails = items.flatMap((item) => readEmail(item) ?? [])
  return emails.length === items.filter(Boolean).length ? emails : []
}

/** RFC 5733 §2.5, with a number that is not all zeros. */
const EPP_PHONE = /^\+[1-9]\d{0,2}\.(?=0*[1-9])\d{4,14}$/

/** The number as written, with any extension as `;ext=12`. */
export function readPhone(text: string): string | undefined {
  if (EPP_PHONE.test(text)) return text
  const m =
    text.length > 64
      ? null
      : /^(?:tel:)?([+(\d][\d\s().*+/-]*?) ?(?:[,;(]? ?(?:ext\.?|x|#)[ :=]{0,2}(\d+)\)?)?$/i.exec(text)
  if (!m?.[1] || !/[1-9].*[\d*].*[\d*]/.test(m[1])) return undefined
  // A country code before nothing but zeros is what a form was filled in with.
  if (/^\+\d{1,3}[. -][0. -]+$/.test(m[1])) return undefined
  // A number may end in the dash of an extension that it does not have.
  const number = m[1].replace(/-$/, '')
  return m[2] ? `${number};ext=${m[2]}` : number
}

function addItem(contact: Contact, field: 'phones' | 'faxes' | 'emails', item: string | undefined): Placed | undefined {
  if (item === undefined) return undefined
  addOnce(contact[field], item)
  return [field, item]
}

function addAddressPart(contact: Contact, part: ContactPart, value: string): Placed | undefined {
  contact.address ??= newAddress()
  const { address } = contact
  if (part === 'country') {
    if (address.country !== undefined && value.length > 2) return undefined
    setCountry(address, value)
  } else if (part === 'city' || part === 'region' || part === 'postalCode') {
    if ((address[part] ?? value) !== value) return undefined
    address[part] = value
  } else {
    const key = part === 'street' ? 'street' : 'label'
    address[key] ??= []
    address[key].push(value)
  }
  return ['address']
}

function addValue(contact: Contact, part: ContactPart, value: string): Placed | undefined {
  switch (part) {
    case 'handle':
    case 'name':
    case 'organization':
      if ((contact[part] ?? value) !== value) return undefined
      contact[part] = value
      if (part !== 'handle' && isPrivacyService(value)) addOnce<Status>(contact.status, 'proxy')
      return [part]
    case 'phone':
      return addItem(contact, 'phones', readPhone(value))
    case 'fax':
      return addItem(contact, 'faxes', readPhone(value))
    case 'email':
      return readEmails(value).map((email) => addItem(contact, 'emails', email))[0]
    default:
      return addAddressPart(contact, part, value)
  }
}

/**
 * Puts one trimmed value into a contact, or records that it is withheld. Undefined means that the value does not
 * fit the field, or that the field already holds another: the caller keeps the line as unmapped.
 * After the last line, pass the contact's address to `settleAddress`.
 */
export function addContactPart(contact: Contact, part: ContactPart, value: string): Placed | undefined {
  // Beside a published name, this says that there is no organisation.
  if (part === 'organization' && contact.name && /^private person$/i.test(value)) {
    contact.kind = 'individual'
    return ['kind']
  }
  // A registrar says this of an ID that a thin registry never gave.
  if (
    part === 'handle' &&
    /\bnot (?:available|applicable|provided)\b/i.test(value) &&
    !/priva|redact|gdpr/i.test(value)
  )
    return ['withheld']
  const marker =
    markerOf(value) ?? (part === 'handle' && value.includes(' ') && isPrivacyService(value) ? 'removed' : undefined)
  if (marker === 'empty') return [part === 'address' ? 'address' : 'withheld']
  const field = part === 'address' ? 'street' : part
  const form =
    part === 'email' && /^http|form|contact/i.test(value) ? readUrl(/https?:\/\/\S+/.exec(value)?.[0] ?? '') : undefined
  if (form) contact.contactUri = form
  if (form || marker === 'removed' || (part === 'email' && value.includes('://'))) {
    withhold(contact, field, 'removed')
    return [form ? 'contactUri' : 'withheld']
  }
  const placed = addValue(contact, part, value)
  if (marker === 'obscured') withhold(contact, field, placed ? 'obscured' : 'removed')
  return placed ?? (marker && ['withheld'])
}
