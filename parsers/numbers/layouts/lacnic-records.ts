/** LACNIC's and registro.br's objects to records. A resource and its owner share one object. */
import { type Autnum, type Contact, type Network, newContact, type WhoisRecord } from '../../record.js'
import { type ContactPart, withhold } from '../../values/contacts.js'
import { addHolding, type ContactRole, contactList, placePart, placeWithCountry } from '../common/contacts.js'
import { placeAll, placeCountry, placeEvent, placeGeofeed, placeRemark, placeText, traced } from '../common/place.js'
import { activeAutnum, activeNetwork, rangeText, readAsRange, readRange, setParentPrefix } from '../common/ranges.js'
import { type Field, type Reply, valueFor } from '../common/reply.js'
import type { WhoisObject } from './objects.js'

const CONTACT_ROLES = new Map<string, ContactRole>([
  ['owner-c', 'administrative'],
  ['tech-c', 'technical'],
  ['abuse-c', 'abuse'],
  ['routing-c', 'routing'],
])

const PARTS = new Map<string, ContactPart>([
  ['owner', 'name'],
  ['person', 'name'],
  ['address', 'address'],
  ['e-mail', 'email'],
])

/** Brazil's tax numbers, for companies and for people. */
const TAX_NUMBER = /^(?:[\dA-Z]{2,3}\.[\dA-Z]{3}\.[\dA-Z]{3}\/[\dA-Z]{4}|\d{3}\.\d{3}\.\d{3})-\d\d$/

/** As in registro.br's RDAP, a tax number is a handle without its punctuation. */
export function toHandle(id: string): string {
  return (TAX_NUMBER.test(id) ? id.replace(/\W/g, '') : id).toUpperCase()
}

export function contactHandle({ fields }: WhoisObject): string | undefined {
  return (valueFor(fields, 'nic-hdl') ?? valueFor(fields, 'nic-hdl-br'))?.toUpperCase()
}

function placeOwnerId(reply: Reply, field: Field, owner: Contact): boolean {
  if (field.value.includes('*')) {
    // What the mask leaves of a tax number is no handle, so it stays as text.
    withhold(owner, 'handle', 'removed')
    return false
  }
  if (TAX_NUMBER.test(field.value) && owner.handle === undefined) {
    const isCompany = field.value.includes('/')
    owner.publicIds.push({ type: isCompany ? 'cnpj' : 'cpf', identifier: field.value })
    owner.kind = isCompany ? 'org' : 'individual'
  }
  return placeText(reply, field, owner, 'handle', toHandle(field.value))
}

/** The resources that an owner's or an AS number's object lists. */
function placeHolding(reply: Reply, field: Field, owner: Contact): boolean {
  const range = field.key === 'inetnum' ? readRange(field.value) : undefined
  const numbers = field.key === 'aut-num' ? readAsRange(field.value) : undefined
  const resource = range ? activeNetwork(range, rangeText(range)) : numbers && activeAutnum(numbers)
  return resource !== undefined && addHolding(owner, resource) && traced(reply, field, resource, 'first')
}

function placeContactField(reply: Reply, field: Field, contact: Contact): boolean {
  const part = PARTS.get(field.key)
  if (part) return placePart(reply, field, contact, part)
  if (field.key === 'ownerid') return placeOwnerId(reply, field, contact)
  if (field.key === 'responsible') return placeRemark(reply, field, contact, 'Responsible')
  if (field.key !== 'phone') return false
  // The extension follows in brackets, which are empty or hold zeros if there is none.
  const number = field.value.replace(/\[0{0,9}\]$/, '').replace(/ ?\[(\d{1,9})\]$/, ' ext. $1')
  return placePart(reply, field, contact, 'phone', number.trim().replace(/ +/g, ' '))
}

function commonFields(reply: Reply, record: WhoisRecord, related: WhoisObject[]): (field: Field) => boolean {
  const byHandle = new Map(related.map((object) => [contactHandle(object), object]))
  const refer = contactList(reply, record, (contact, handle) => {
    const described = byHandle.get(handle.toUpperCase())
    if (described) fillContact(reply, described, contact, [])
  })
  return (field) => {
    const contactRole = CONTACT_ROLES.get(field.key)
    if (contactRole && record.type === 'entity' && field.value.toUpperCase() === record.handle?.toUpperCase())
      return false
    if (contactRole) return refer(field, contactRole) !== undefined
    if (field.key === 'remarks') return placeRemark(reply, field, record, 'Remarks')
    if (field.key === 'created') return placeEvent(reply, field, record, 'registration')
    return field.key === 'changed' && placeEvent(reply, field, record, 'last changed')
  }
}

export function fillContact(reply: Reply, object: WhoisObject, contact: Contact, related: WhoisObject[]): Contact {
  const common = commonFields(reply, contact, related)
  if (object.type === 'owner') contact.kind = 'org'
  const place = (field: Field): boolean => {
    if (!field.key.startsWith('nic-hdl')) {
      return placeContactField(reply, field, contact) || placeHolding(reply, field, contact) || common(field)
    }
    if (field === object.head) contact.handle = field.value
    return placeText(reply, field, contact, 'handle')
  }
  placeWithCountry(reply, object.fields, contact, true, (fields) => placeAll(reply, fields, contact, place))
  return contact
}

function placeNetworkField(reply: Reply, field: Field, network: Network): boolean {
  if (field.key === 'geofeed') return placeGeofeed(reply, field, network)
  if (field.key === 'aut-num') return field.value === 'N/A' || placeRemark(reply, field, network, 'Origin AS')
  const parent = field.key === 'inetnum-up' ? readRange(field.value) : undefined
  // Each ancestor can have a line, the parent first.
  if (!parent || !placeText(reply, field, network, 'parentHandle', rangeText(parent))) return false
  setParentPrefix(network, parent)
  return true
}

export function fillResource<T extends Network | Autnum>(
  reply: Reply,
  object: WhoisObject,
  record: T,
  related: WhoisObject[],
): T {
  const owner: Contact = { ...newContact(['registrant']), kind: 'org' }
  const hasOwner = object.fields.some(({ key }) => key === 'owner' || key === 'ownerid')
  const common = commonFields(reply, record, related)
  const place = (field: Field): boolean => {
    if (field === object.head) return traced(reply, field, record, 'first')
    if (field.key === 'status') return placeText(reply, field, record, 'allocation')
    if (field.key === 'country') return placeCountry(reply, field, record)
    if ((hasOwner && placeContactField(reply, field, owner)) || common(field)) return true
    return record.type === 'ip'
      ? placeNetworkField(reply, field, record)
      : hasOwner && placeHolding(reply, field, owner)
  }
  if (hasOwner) {
    record.contacts.push(owner)
    // The country is the owner's and the resource's.
    const country = object.fields.find(({ key }) => key === 'country')
    if (country) placeCountry(reply, country, record)
    placeWithCountry(reply, object.fields, owner, true, (fields) => placeAll(reply, fields, record, place))
  } else placeAll(reply, object.fields, record, place)
  if (owner.name) record.name = owner.name
  return record
}
