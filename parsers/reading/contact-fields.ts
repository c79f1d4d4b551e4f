/** Puts a line's value into a contact. */
import type { Field } from '../layouts/labels.js'
import type { Line } from '../layouts/lines.js'
import type { Contact, ContactField, Status } from '../record.js'
import {
  addContactPart,
  addOnce,
  type ContactPart,
  type Placed,
  readEmail,
  readPhone,
  readUrl,
  withhold,
} from '../values/contacts.js'
import { readHostName } from '../values/hosts.js'
import { markerOf } from '../values/privacy.js'
import { foldStatus } from '../values/statuses.js'
import { type Sheet, titleOf } from './sheet.js'

const MAX_VALUE = 1000
/** A site, Nominet's tag or a handle, after a name. */
const AFTER_NAME = / ?(?:\( ?((?:https?:\/\/|www\.)[^\s)]+) ?\)|\[Tag = ([^\]]+)\]|\(((?=[\w.-]*\d)[\w.-]{2,40})\))$/
const EMAIL_IN_TEXT = /(?:^|[\s(<])([^\s(<@]+(?:@| \[at\] )[^\s)>@]+)[)>]?$/
const NUMBER_IN_TEXT = /^(?:(tel|phone|fax)\w*\.?:? *(.*)|(.+) \((phone|fax)\))$/i
/** What a registry prints in place of a contact that does not exist. */
const NO_CONTACT = /^no (?:\w+ ){1,3}(?:listed|found)\b/i
const BARE_PHONE = /^(?:\+[\d(]|\(?\d[\d .()-]{9,}$)/

function addName(contact: Contact, part: 'name' | 'organization', value: string): Placed | undefined {
  const after = value.endsWith(')') || value.endsWith(']') ? AFTER_NAME.exec(value) : null
  if (!after || after.index === 0) return addContactPart(contact, part, value)
  const placed = addContactPart(contact, part, value.slice(0, after.index).trim())
  if (placed && after[1]) contact.url ??= readUrl(after[1])
  else if (placed) contact.handle ??= after[2] ?? after[3]
  return placed
}

function addNamePart(contact: Contact, field: 'givenName' | 'familyName', value: string): Placed | undefined {
  if (contact.name === undefined || markerOf(value)) return addContactPart(contact, 'name', value)
  contact.name = field === 'givenName' ? `${value} ${contact.name}` : `${contact.name} ${value}`
  return ['name']
}

function addExtension(contact: Contact, field: 'phones' | 'faxes', value: string): Placed | undefined {
  if (markerOf(value)) return ['withheld']
  const last = contact[field].at(-1)
  if (last === undefined || last.includes(';') || !/^\d{1,10}$/.test(value)) return undefined
  contact[field][contact[field].length - 1] = `${last};ext=${value}`
  return [field, `${last};ext=${value}`]
}

function addLocal(contact: Contact, field: Field, value: string, lang: string | undefined): Placed {
  contact.local ??= lang ? { lang } : {}
  const { local } = contact
  if (field === 'localAddress') {
    local.address ??= {}
    local.address.label ??= []
    local.address.label.push(value)
  } else local[field === 'localName' ? 'name' : 'organization'] ??= value.replace(AFTER_NAME, '') || value
  return ['local']
}

/** One line of a contact that has no labels. */
function addText(contact: Contact, text: string): Placed | undefined {
  const isFirst = contact.name === undefined && contact.organization === undefined && contact.withheld.length === 0
  const marker = markerOf(text)
  if (marker === 'empty') return ['address']
  if (marker === 'removed')
    return addContactPart(contact, contact.name || contact.organization ? 'address' : 'name', text)
  if (/^https?:/.test(text)) return addLink(contact, text)
  const listed = text.includes('@') ? text.split(/[\s,;]+/) : []
  if (listed.length > 1 && listed.every((item) => readEmail(item)))
    return listed.map((item) => addContactPart(contact, 'email', item))[0]
  const email = EMAIL_IN_TEXT.exec(text)
  if (email?.[1] && readEmail(email[1])) {
    const name = text.slice(0, email.index).trim()
    if (name !== '' && !name.endsWith(':')) {
      // .tw and .uz put the organisation on the line before the person.
      if (contact.organization === undefined && contact.name !== name)
        [contact.organization, contact.name] = [contact.name, undefined]
      if (!addName(contact, 'name', name)) return undefined
    }
    return addContactPart(contact, 'email', email[1])
  }
  // .hk follows a registrar's e-mail address with more, so the line is kept as well.
  const [, leading, hotline] = /^e-?mail: *(\S+@\S+) +(?:hotline: *(.+))?/i.exec(text) ?? []
  if (hotline) addContactPart(contact, 'phone', hotline)
  if (leading) return void addContactPart(contact, 'email', leading)
  const labelled = NUMBER_IN_TEXT.exec(text)
  const number = labelled?.[2] ?? labelled?.[3]
  if (number === '') return ['phones']
  if (number && readPhone(number)) {
    return addContactPart(contact, /fax/i.test(labelled?.[1] ?? labelled?.[4] ?? '') ? 'fax' : 'phone', number)
  }
  if ((!isFirst || text[0] === '+') && BARE_PHONE.test(text) && !/^\d{5}-\d{4}$/.test(text) && readPhone(text)) {
    // A second number may be a fax; nothing says so, and the line is kept as it is.
    return contact.phones.length > 0 ? undefined : addContactPart(contact, 'phone', text)
  }
  return isFirst ? addName(contact, 'name', text) : addContactPart(contact, 'address', text)
}

/** A registrar's link is its site; anyone else's is the form that stands in for an e-mail address. */
function addLink(contact: Contact, text: string): Placed | undefined {
  const field = contact.roles.includes('registrar') || contact.roles.includes('reseller') ? 'url' : 'contactUri'
  return setOnce(contact, field, readUrl(text))
}

function setOnce<K extends 'url' | 'contactUri' | 'whoisServer' | 'lang' | 'kind'>(
  contact: Contact,
  field: K,
  value: Contact[K],
): Placed | undefined {
  if (value === undefined || (contact[field] ?? value) !== value) return undefined
  contact[field] = value
  return [field]
}

function kindOf(value: string): Contact['kind'] {
  if (/^(?:org|legal|company|corporat|personne morale)/i.test(value)) return 'org'
  if (/^(?:person|individual|natural|private person)/i.test(value)) return 'individual'
  return /^role$/i.test(value) ? 'group' : undefined
}

/** Fields that RDAP's redaction has no name for. */
function addDetail(sheet: Sheet, contact: Contact, field: Field, label: string, value: string): Placed | undefined {
  switch (field) {
    case 'url':
      return setOnce(contact, 'url', readUrl(value) ?? (readHostName(value) && readUrl(`http://${value}`)))
    case 'whoisServer':
      return setOnce(contact, 'whoisServer', readHostName(value))
    case 'lang':
      return setOnce(contact, 'lang', /^[a-z]{2}(?:-[a-z]{2})?$/i.test(value) ? value.toLowerCase() : undefined)
    case 'kind':
      return setOnce(contact, 'kind', kindOf(value))
    case 'private':
      if (!/^(?:y|yes|true|1)$/i.test(value)) return undefined
      addOnce<Status>(contact.status, 'private')
      return ['status', 'private']
    case 'ianaId':
    case 'publicId': {
      if (field === 'ianaId' && !/^\d+$/.test(value)) return undefined
      const type = field === 'ianaId' ? 'IANA Registrar ID' : titleOf(label)
      const isKnown = contact.publicIds.slice(-8).some((id) => id.type === type && id.identifier === value)
      if (!isKnown) contact.publicIds.push({ type, identifier: value })
      return ['publicIds']
    }
    case 'localName':
    case 'localOrganization':
    case 'localAddress':
      return addLocal(contact, field, value, sheet.dialect.definition.lang)
    default:
      return undefined
  }
}

const WITHHELD_AS: { [field in Field]?: ContactField } = {
  ...{ handle: 'handle', name: 'name', givenName: 'name', familyName: 'name', text: 'name', localName: 'name' },
  ...{ organization: 'organization', street: 'street', address: 'street', city: 'city', region: 'region' },
  ...{ postalCode: 'postalCode', country: 'country', phone: 'phone', fax: 'fax', email: 'email' },
}

function place(sheet: Sheet, contact: Contact, field: Field, label: string, value: string): Placed | undefined {
  const { placeholders } = sheet.dialect
  const withheld = WITHHELD_AS[field]
  if (placeholders.size > 0 && placeholders.has(foldStatus(value))) {
    if (withheld) withhold(contact, field === 'text' && contact.name ? 'street' : withheld, 'removed')
    return ['withheld']
  }
  switch (field) {
    case 'name':
    case 'organization':
      return addName(contact, field, value)
    case 'givenName':
    case 'familyName':
      return addNamePart(contact, field, value)
    case 'phoneExt':
    case 'faxExt':
      return addExtension(contact, field === 'faxExt' ? 'faxes' : 'phones', value)
    case 'text':
      return addText(contact, value)
    case 'email':
      // .bo spells the sign out.
      return addContactPart(contact, field, value.replace(/^(\S+) en (\S+\.\w+)$/, '$1@$2'))
    default:
      if (withheld && field !== 'localName') return addContactPart(contact, field as ContactPart, value)
      return field !== 'kind' && markerOf(value) ? ['withheld'] : addDetail(sheet, contact, field, label, value)
  }
}

/** Any field of a contact. What does not fit is kept as an unmapped line. */
export function addToContact(sheet: Sheet, contact: Contact, field: Field, label: string, value: string, line: Line) {
  if (field === 'created' || field === 'changed') {
    if (markerOf(value) === 'removed') sheet.trace?.(line.number, contact, 'withheld')
    else sheet.date(contact, field === 'created' ? 'registration' : 'last changed', value, line, field === 'changed')
  } else if (field === 'status') sheet.status(contact, value, line)
  else if (field === 'remark') sheet.remark(contact, titleOf(label), value, line)
  else {
    const isVoid = NO_CONTACT.test(contact.unmapped[0] ?? value)
    const placed = isVoid || value.length > MAX_VALUE ? undefined : place(sheet, contact, field, label, value)
    if (placed) sheet.trace?.(line.number, contact, placed[0], placed[1])
    else sheet.unmapped(contact, line)
  }
}
