/** Puts a labelled value into a contact. */
import { type Contact, type ContactField, IANA_ID, type Status } from '../../record.js'
import { addContactPart, addOnce, readEmail, readPhone, readUrl, withhold } from '../../values/contacts.js'
import { readHostName } from '../../values/hosts.js'
import { isPrivacyService, markerOf } from '../../values/privacy.js'
import type { Dialect } from '../dialect/dialect.js'
import type { FieldName } from '../dialect/labels.js'
import { titleOf } from './writer.js'

/** The contact's property, the item if that is a list, and whether the value says more than was taken. */
export type Placement = [member: string, item?: string, isPartial?: boolean]

const SITE_AFTER_NAME = /(?: ?\( ?((?:https?:\/\/|www\.)[^\s)]+) ?\)| (https?:\/\/\S+))$/
const HANDLE_AFTER_NAME = /\(((?=[\w.-]*\d)(?!(?:19|20)\d\d\))[\w.-]{2,40})\)$/
const EMAIL_AFTER_NAME = /[<(]([^\s<>()@]+@[^\s<>()@]+)[>)]$/
const HANDLE_SHAPE = /^(?=.*\d.*\d|.*\d.*-|.*-.*\d)[\w.:-]{3,40}$/
const LINK = /^(?:https?:\/\/\S+|[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}\/\S+)$/i
const NOTE_AFTER_NUMBER = /^([+(\d][\d\s().+/-]{5,}?)\s*(?:[(,;]\s*|\s)\p{L}{2}/u

const LOCAL_FIELDS: { [field in FieldName]?: ContactField } = { localName: 'name', localOrganization: 'organization' }

const sellsNames = ({ roles }: Contact): boolean => roles[0] === 'registrar' || roles[0] === 'reseller'

function setOnce<K extends 'url' | 'contactUri' | 'whoisServer' | 'lang' | 'kind'>(
  contact: Contact,
  member: K,
  value: Contact[K],
): Placement | undefined {
  if (value === undefined || (contact[member] ?? value) !== value) return undefined
  contact[member] = value
  return [member]
}

/** A registrar's link is its site; anyone else's is the form that stands in for an e-mail address. */
export function addLink(contact: Contact, text: string): Placement | undefined {
  return setOnce(contact, sellsNames(contact) ? 'url' : 'contactUri', readUrl(text))
}

/** Takes a seller's site, or a handle, off the end of a name. */
function withoutSuffix(contact: Contact, value: string): string {
  const site = sellsNames(contact) && /[:.]/.test(value) ? SITE_AFTER_NAME.exec(value) : null
  if (site?.index)
    return setOnce(contact, 'url', readUrl(site[1] ?? site[2] ?? '')) ? value.slice(0, site.index).trim() : value
  const handle = value.endsWith(')') ? HANDLE_AFTER_NAME.exec(value) : null
  if (!handle?.index || (contact.handle ?? handle[1]) !== handle[1]) return value
  contact.handle = handle[1]
  return value.slice(0, handle.index).trimEnd()
}

export function addName(contact: Contact, part: 'name' | 'organization', value: string): Placement | undefined {
  if (value.includes('/') && LINK.test(value)) return addLink(contact, value)
  return addContactPart(contact, part, withoutSuffix(contact, value))
}

/** What follows a role's label: a name, a handle, or a way to reach the contact. */
function addNamed(contact: Contact, value: string): Placement | undefined {
  if (!sellsNames(contact) && HANDLE_SHAPE.test(value)) return addContactPart(contact, 'handle', value)
  if (!value.includes('@')) return addName(contact, 'name', value)
  if (readEmail(value)) return addContactPart(contact, 'email', value)
  const email = EMAIL_AFTER_NAME.exec(value)
  if (!email?.[1] || !addContactPart(contact, 'email', email[1])) return addName(contact, 'name', value)
  return email.index > 0 ? addNamed(contact, value.slice(0, email.index).trimEnd()) : ['emails']
}

function addNamePart(contact: Contact, field: 'givenName' | 'familyName', value: string): Placement | undefined {
  if (contact.name === undefined || markerOf(value)) return addContactPart(contact, 'name', value)
  contact.name = field === 'givenName' ? `${value} ${contact.name}` : `${contact.name} ${value}`
  return ['name']
}

function addNumber(contact: Contact, part: 'phone' | 'fax', value: string): Placement | undefined {
  const placed = addContactPart(contact, part, value)
  const number = placed ? undefined : NOTE_AFTER_NUMBER.exec(value)?.[1]
  const [member, item] = (number && readPhone(number) && addContactPart(contact, part, number)) || []
  return member ? [member, item, true] : placed
}

function addExtension(contact: Contact, field: 'phoneExt' | 'faxExt', value: string): Placement | undefined {
  const marker = markerOf(value)
  if (marker && marker !== 'empty') withhold(contact, field, 'removed')
  if (marker) return ['withheld']
  const member = field === 'faxExt' ? 'faxes' : 'phones'
  const numbers = contact[member]
  const last = numbers.at(-1)
  if (last === undefined || last.includes(';') || !/^\d{1,10}$/.test(value)) return undefined
  numbers[numbers.length - 1] = `${last};ext=${value}`
  return [member, numbers.at(-1)]
}

function addLocal(contact: Contact, field: FieldName, value: string, lang: string | undefined): Placement | undefined {
  contact.local ??= lang ? { lang } : {}
  const { local } = contact
  if (field === 'localAddress') {
    local.address ??= {}
    local.address.label ??= []
    local.address.label.push(value)
    return ['local']
  }
  const member = field === 'localName' ? 'name' : 'organization'
  const name = withoutSuffix(contact, value)
  local[member] ??= name
  if (isPrivacyService(name)) addOnce<Status>(contact.status, 'proxy')
  return local[member] === name ? ['local'] : undefined
}

const KINDS: [Contact['kind'], RegExp][] = [
  ['org', /^(?:org(?:ani[sz]ation)?|legal(?: entity| person)?|company|corporat(?:e|ion)|personne morale)\b/i],
  ['individual', /^(?:person(?:ne physique)?|individual|natural(?: person)?|private person)\b/i],
  ['group', /^role\b/i],
]

function addKind(contact: Contact, value: string): Placement | undefined {
  const [kind, words] = KINDS.find(([, pattern]) => pattern.test(value)) ?? []
  return words && setOnce(contact, 'kind', kind) && ['kind', undefined, value.replace(words, '') !== '']
}

function addId(contact: Contact, type: string, identifier: string): Placement {
  const isKnown = contact.publicIds.slice(-8).some((id) => id.type === type && id.identifier === identifier)
  if (!isKnown) contact.publicIds.push({ type, identifier })
  return ['publicIds']
}

/** Fields that RDAP's redaction has no name for. */
function addDetail(
  contact: Contact,
  field: FieldName,
  label: string,
  value: string,
  lang: string | undefined,
): Placement | undefined {
  switch (field) {
    case 'url':
      return setOnce(contact, 'url', readUrl(value) ?? (readHostName(value) && readUrl(`http://${value}`)))
    case 'whoisServer':
      return setOnce(contact, 'whoisServer', readHostName(value))
    case 'lang':
      return setOnce(contact, 'lang', /^[a-z]{2}(?:-[a-z]{2})?$/i.test(value) ? value.toLowerCase() : undefined)
    case 'private':
      if (!/^(?:y|yes|true|1)$/i.test(value)) return undefined
      addOnce<Status>(contact.status, 'private')
      return ['status', 'private']
    case 'ianaId':
      return /^\d+$/.test(value) ? addId(contact, IANA_ID, value) : undefined
    case 'publicId':
      return addId(contact, titleOf(label), value)
    case 'localName':
    case 'localOrganization':
    case 'localAddress':
      return addLocal(contact, field, value, lang)
    default:
      return undefined
  }
}

/** Undefined if the value does not fit the field, or the field is none of a contact's. */
export function addField(
  contact: Contact,
  field: FieldName,
  label: string,
  value: string,
  { lang }: Dialect,
): Placement | undefined {
  switch (field) {
    case 'role':
      return addNamed(contact, value)
    case 'name':
    case 'organization':
      return addName(contact, field, value)
    case 'givenName':
    case 'familyName':
      return addNamePart(contact, field, value)
    case 'phone':
    case 'fax':
      return addNumber(contact, field, value)
    case 'phoneExt':
    case 'faxExt':
      return addExtension(contact, field, value)
    case 'handle':
    case 'street':
    case 'address':
    case 'city':
    case 'region':
    case 'postalCode':
    case 'country':
    case 'email':
      return addContactPart(contact, field, value)
    case 'kind':
      return addKind(contact, value)
    case 'unmapped':
      return undefined
    default: {
      const marker = markerOf(value)
      const local = marker === 'removed' && LOCAL_FIELDS[field]
      if (local) withhold(contact, local, 'removed')
      return marker && marker !== 'obscured' ? ['withheld'] : addDetail(contact, field, label, value, lang)
    }
  }
}
