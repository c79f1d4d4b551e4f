/** ARIN's sections and summary lines to records. */
import {
  type Autnum,
  type Contact,
  type Domain,
  type Network,
  newContact,
  newDomain,
  type WhoisRecord,
} from '../../record.js'
import type { ContactPart } from '../../values/contacts.js'
import { dsFrom } from '../../values/dnssec.js'
import {
  contactList,
  type Duty,
  placeAll,
  placeContact,
  placeEvent,
  placeNameserver,
  placePart,
  placeRemark,
  placeText,
  traced,
} from '../common/place.js'
import { activeAutnum, activeNetwork, readAsRange, readRange } from '../common/ranges.js'
import { type Field, type Reply, valueFor } from '../common/reply.js'
import { CONTACT_LABEL, type Section, type Summary } from './arin-sections.js'

const DUTIES: Record<string, Duty> = {
  tech: 'technical',
  abuse: 'abuse',
  noc: 'noc',
  admin: 'administrative',
  routing: 'routing',
  dns: 'zone',
}

const PARTS = new Map<string, ContactPart>([
  ['orgname', 'name'],
  ['custname', 'name'],
  ['name', 'name'],
  ['company', 'organization'],
  ['address', 'street'],
  ['city', 'city'],
  ['stateprov', 'region'],
  ['postalcode', 'postalCode'],
  ['country', 'country'],
  ['email', 'email'],
])

const DS_LABELS = ['keytag', 'algorithm', 'digesttype', 'digest']

/** The handle in `Name (HANDLE)`. Older replies give a parent's handle alone. */
export function handleIn(text: string | undefined): string | undefined {
  return /(?:\(|^(?=NET6?-))([\w-]{1,80})\)?$/.exec(text ?? '')?.[1]
}

/** A customer's handle shows only in its URL. */
export function entityHandle(fields: Field[]): string | undefined {
  const ofCustomer = /\/(C\d{8,})$/.exec(valueFor(fields, 'ref') ?? '')?.[1]
  return valueFor(fields, 'orgid') ?? valueFor(fields, 'handle') ?? ofCustomer
}

function placeCommon(reply: Reply, field: Field, record: WhoisRecord): boolean {
  switch (field.key) {
    case 'regdate':
      return placeEvent(reply, field, record, 'registration')
    case 'updated':
      return placeEvent(reply, field, record, 'last changed')
    case 'comment':
      return placeRemark(reply, field, record, 'Registration Comments')
    case 'ref':
      return placeRemark(reply, field, record, 'Record at ARIN')
    default:
      return false
  }
}

/** Contacts sit on the record itself, where clients look, though ARIN's RDAP nests an organisation's in it. */
function addContacts(reply: Reply, fields: Field[], record: WhoisRecord): void {
  const refer = contactList(reply, record)
  let contact: Contact | undefined
  placeAll(reply, fields, record, (field) => {
    const [, duty = '', part] = CONTACT_LABEL.exec(field.key) ?? []
    if (part === 'handle') contact = refer(field, DUTIES[duty] ?? 'technical')
    if (!contact) return false
    if (part === 'name' || part === 'phone' || part === 'email') return placePart(reply, field, contact, part)
    return traced(reply, field, contact, 'handle')
  })
}

function fillEntity(reply: Reply, fields: Field[], contact: Contact): Contact {
  contact.handle ??= entityHandle(fields)
  if (fields[0]?.key !== 'name') contact.kind = 'org'
  placeAll(reply, fields, contact, (field) => {
    const part = PARTS.get(field.key)
    if (part) return placePart(reply, field, contact, part)
    if (field.key === 'orgid' || field.key === 'handle') return placeText(reply, field, contact, 'handle')
    if (field.key !== 'phone') return placeCommon(reply, field, contact)
    const number = field.value.replace(/\((?:Office|Mobile|Fax)\)$/i, '').trim()
    return placePart(reply, field, contact, /\(Fax\)$/i.test(field.value) ? 'fax' : 'phone', number)
  })
  return contact
}

export function toContact(reply: Reply, section: Section): Contact {
  const contact = fillEntity(reply, section.fields, newContact())
  addContacts(reply, section.contacts, contact)
  return contact
}

function placeResourceField(reply: Reply, field: Field, record: Network | Autnum): boolean {
  switch (field.key) {
    case 'netrange':
    case 'cidr':
    case 'asnumber':
      return traced(reply, field, record, 'first')
    case 'nethandle':
    case 'ashandle':
      record.handle = field.value
      return traced(reply, field, record, 'handle')
    case 'netname':
    case 'asname':
      return placeText(reply, field, record, 'name')
    case 'nettype':
      return placeText(reply, field, record, 'allocation', field.value.toUpperCase())
    case 'originas':
      return placeRemark(reply, field, record, 'Origin AS')
    case 'parent': {
      const handle = handleIn(field.value)
      if (handle && record.type === 'ip') return placeText(reply, field, record, 'parentHandle', handle)
      return field.value === '()'
    }
    default:
      return placeCommon(reply, field, record)
  }
}

export function fillResource<T extends Network | Autnum>(reply: Reply, section: Section, record: T): T {
  const holder: Contact = { ...newContact(['registrant']), kind: 'org' }
  placeAll(reply, section.fields, record, (field) => {
    const handle = field.key === 'organization' || field.key === 'customer' ? handleIn(field.value) : undefined
    if (!handle) return placeResourceField(reply, field, record)
    holder.handle = handle
    const name = field.value.slice(0, -handle.length - 2).trim()
    return section.holder.length > 0
      ? traced(reply, field, holder, 'handle')
      : placePart(reply, field, holder, 'name', name)
  })
  if (section.holder.length > 0) fillEntity(reply, section.holder, holder)
  if (holder.handle || section.holder.length > 0) record.contacts.push(holder)
  addContacts(reply, section.contacts, record)
  return record
}

export function toDomain(reply: Reply, { fields }: Section, name: string): Domain {
  const domain = newDomain(name)
  const used = new Set<Field>()
  fields.forEach((field, at) => {
    if (!field.key.endsWith('keytag')) return
    domain.delegationSigned = true
    const group = fields.slice(at, at + DS_LABELS.length)
    const parts = DS_LABELS.map((label) => group.find(({ key }) => key.endsWith(label))?.value)
    const ds = dsFrom(...parts)
    if (!ds) return
    domain.ds.push(ds)
    for (const part of group) if (traced(reply, part, ds)) used.add(part)
  })
  placeAll(reply, fields, domain, (field) => {
    if (field.key === 'name') return traced(reply, field, domain, 'name')
    if (field.key === 'nameserver') return placeNameserver(reply, field, domain)
    return used.has(field) || placeCommon(reply, field, domain)
  })
  return domain
}

/** `Holder NETNAME (NET-192-0-2-0-1) 192.0.2.0 - 192.0.2.255` */
export function summaryNetwork(reply: Reply, { field, name, handle, rest }: Summary): Network | undefined {
  const range = readRange(rest)
  if (!range) return undefined
  const space = name.lastIndexOf(' ')
  const network = { ...activeNetwork(range, handle), name: name.slice(space + 1) }
  if (space > 0) placeContact(reply, { ...field, value: name.slice(0, space).trim() }, network, 'registrant', 'name')
  traced(reply, field, network, 'first')
  return network
}

/** `Holder (AS64496) ASNAME 64496` */
export function summaryAutnum(reply: Reply, { field, handle, rest }: Summary): Autnum | undefined {
  const [, name, numbers = ''] = /^(?:(\S*[^\d\s]\S*) +)?(\d+(?: - \d+)?)$/.exec(rest) ?? []
  const range = /^AS\d+$/.test(handle) ? readAsRange(numbers) : undefined
  if (!range) return undefined
  const autnum = { ...activeAutnum(range), handle, name }
  traced(reply, field, autnum, 'first')
  return autnum
}

/** `Name (HANDLE)`, and for a person or role its addresses and numbers. */
export function summaryContact(reply: Reply, { field, name, handle, rest }: Summary): Contact {
  const contact = { ...newContact(), handle }
  const isPlaced = (word: string): boolean =>
    placePart(reply, field, contact, word.includes('@') ? 'email' : 'phone', word)
  placeAll(reply, [field], contact, () => {
    const words = rest.split(/[\s,]+/).filter(Boolean)
    return words.filter(isPlaced).length === words.length
  })
  placePart(reply, field, contact, 'name', name)
  return contact
}
