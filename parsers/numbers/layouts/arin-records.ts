/** ARIN's sections to records. */
import {
  type Autnum,
  type Contact,
  type Domain,
  type Network,
  newContact,
  newDomain,
  type WhoisRecord,
} from '../../record.js'
import { addOnce, type ContactPart, withhold } from '../../values/contacts.js'
import { dsFrom } from '../../values/dnssec.js'
import { contains } from '../../values/ip.js'
import { type ContactRole, contactList, placePart } from '../common/contacts.js'
import { placeAll, placeEvent, placeNameserver, placeRemark, placeText, remarkOf, traced } from '../common/place.js'
import { readAsRange, readRange } from '../common/ranges.js'
import { type Field, type Reply, valueFor } from '../common/reply.js'
import { CONTACT_LABEL, type Section } from './arin-sections.js'

const CONTACT_ROLES: Record<string, ContactRole> = {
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

const AT_ARIN = 'Record at ARIN'

/** What ARIN has providers enter for a residential customer. */
const PRIVATE = /^Private (?:Customer|Residence|Address)$/i

export function placeEntityPart(reply: Reply, field: Field, contact: Contact, part: ContactPart): boolean {
  if ((part !== 'name' && part !== 'street') || !PRIVATE.test(field.value))
    return placePart(reply, field, contact, part)
  withhold(contact, part, 'removed')
  return false
}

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
      return placeRemark(reply, field, record, AT_ARIN)
    default:
      return false
  }
}

function addContacts(reply: Reply, fields: Field[], record: WhoisRecord): void {
  const refer = contactList(reply, record)
  let contact: Contact | undefined
  placeAll(reply, fields, record, (field) => {
    const [, contactRole = '', part] = CONTACT_LABEL.exec(field.key) ?? []
    if (part === 'handle') contact = refer(field, CONTACT_ROLES[contactRole] ?? 'technical')
    if (!contact) return false
    if (part === 'name' || part === 'phone' || part === 'email') return placePart(reply, field, contact, part)
    if (part === 'handle') return true
    const remark = remarkOf(contact, AT_ARIN)
    addOnce(remark.lines, field.value)
    return traced(reply, field, remark)
  })
}

function fillEntity(reply: Reply, fields: Field[], contact: Contact): Contact {
  contact.handle ??= entityHandle(fields)
  if (fields[0]?.key !== 'name') contact.kind = 'org'
  placeAll(reply, fields, contact, (field) => {
    const part = PARTS.get(field.key)
    if (part) return placeEntityPart(reply, field, contact, part)
    if (field.key === 'orgid' || field.key === 'handle') return placeText(reply, field, contact, 'handle')
    if (field.key !== 'phone') return placeCommon(reply, field, contact)
    const number = field.value.replace(/\((?:Office|Mobile|Fax)\)$/i, '').trim()
    const isPlaced = placePart(reply, field, contact, /\(Fax\)$/i.test(field.value) ? 'fax' : 'phone', number)
    // A record cannot say that a number is mobile.
    return isPlaced && !/\(Mobile\)$/i.test(field.value)
  })
  return contact
}

export function toContact(reply: Reply, section: Section): Contact {
  const contact = fillEntity(reply, section.fields, newContact())
  addContacts(reply, section.contacts, contact)
  return contact
}

function placeOrigins(reply: Reply, field: Field, network: Network): boolean {
  const ranges = field.value.split(/[\s,]+/).map(readAsRange)
  const numbers = ranges.flatMap((range) => (range && range.first === range.last ? [range.first] : []))
  if (numbers.length < ranges.length) return false
  network.originAutnums ??= []
  for (const number of numbers) addOnce(network.originAutnums, number)
  return traced(reply, field, network, 'originAutnums')
}

function isWithin(network: Network, prefix: string): boolean {
  const range = readRange(prefix)
  return range !== undefined && contains(network, range)
}

function placeResourceField(reply: Reply, field: Field, record: Network | Autnum): boolean {
  switch (field.key) {
    case 'cidr':
      if (record.type !== 'ip' || !field.value.split(',').every((prefix) => isWithin(record, prefix))) return false
      return traced(reply, field, record, 'first')
    case 'netname':
    case 'asname':
      return placeText(reply, field, record, 'name')
    case 'nettype':
      return placeText(reply, field, record, 'allocation', field.value.toUpperCase())
    case 'originas':
      return (
        (record.type === 'ip' && placeOrigins(reply, field, record)) || placeRemark(reply, field, record, 'Origin AS')
      )
    case 'parent': {
      const handle = handleIn(field.value)
      if (!handle || record.type !== 'ip') return field.value === '()'
      if (!placeText(reply, field, record, 'parentHandle', handle)) return false
      // No member holds the parent's name.
      return field.value === handle || placeRemark(reply, field, record, 'Parent')
    }
    default:
      return placeCommon(reply, field, record)
  }
}

export function fillResource<T extends Network | Autnum>(reply: Reply, section: Section, record: T): T {
  const holder: Contact = { ...newContact(['registrant']), kind: 'org' }
  const ownHandle = section.fields.find(({ key }) => key === 'nethandle' || key === 'ashandle')
  if (section.holder.length > 0) fillEntity(reply, section.holder, holder)
  placeAll(reply, section.fields, record, (field) => {
    if (field === section.fields[0]) return traced(reply, field, record, 'first')
    if (field === ownHandle) {
      record.handle = field.value
      return traced(reply, field, record, 'handle')
    }
    const handle = field.key === 'organization' || field.key === 'customer' ? handleIn(field.value) : undefined
    if (!handle) return placeResourceField(reply, field, record)
    const name = { ...field, value: field.value.slice(0, -handle.length - 2).trim() }
    return placeText(reply, field, holder, 'handle', handle) && placeEntityPart(reply, name, holder, 'name')
  })
  if (holder.handle || section.holder.length > 0) record.contacts.push(holder)
  // All are on the resource, where clients look. ARIN's RDAP nests an organisation's own in it, and so do we; those
  // beneath a customer are its provider's.
  addContacts(reply, section.contacts, record)
  const ofOrganisation = section.contacts.filter(({ key }) => key.startsWith('org'))
  if (section.holder[0]?.key === 'orgname') addContacts(reply, ofOrganisation, holder)
  return record
}

export function toDomain(reply: Reply, { fields, contacts }: Section, name: string): Domain {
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
  addContacts(reply, contacts, domain)
  return domain
}
