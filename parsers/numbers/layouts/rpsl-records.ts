/** RPSL objects to records, as RIPE's, APNIC's and AFRINIC's own RDAP services map them. */
import {
  type Autnum,
  type Contact,
  type Domain,
  type Network,
  newContact,
  newDomain,
  type WhoisRecord,
} from '../../record.js'
import { type ContactPart, readEmail, withhold } from '../../values/contacts.js'
import { readDs } from '../../values/dnssec.js'
import type { IpRange } from '../../values/ip.js'
import {
  contactList,
  type Duty,
  placeAll,
  placeContact,
  placeCountry,
  placeEvent,
  placeGeofeed,
  placeNameserver,
  placePart,
  placeRemark,
  placeText,
  traced,
} from '../common/place.js'
import { type AsRange, activeAutnum, activeNetwork, readRange, setParentPrefix } from '../common/ranges.js'
import { type Field, type Reply, valueFor } from '../common/reply.js'
import type { WhoisObject } from './objects.js'

const KINDS = new Map<string, Contact['kind']>([
  ['person', 'individual'],
  ['mntner', 'individual'],
  ['role', 'group'],
  ['irt', 'group'],
  ['organisation', 'org'],
])

const DUTIES = new Map<string, Duty>([
  ['org', 'registrant'],
  ['sponsoring-org', 'sponsor'],
  ['admin-c', 'administrative'],
  ['tech-c', 'technical'],
  ['zone-c', 'zone'],
  ['abuse-c', 'abuse'],
  ['mnt-irt', 'abuse'],
])

const PARTS = new Map<string, ContactPart>([
  ['person', 'name'],
  ['role', 'name'],
  ['org-name', 'name'],
  ['address', 'address'],
  ['phone', 'phone'],
  ['fax-no', 'fax'],
  ['e-mail', 'email'],
  ['abuse-mailbox', 'email'],
])

/** Classes that must have an `e-mail`, so that its absence from a filtered object is a redaction. */
const HAS_EMAIL = new Set(['role', 'irt', 'organisation'])

export function sourceOf(object: WhoisObject): string {
  return /^[\w-]*/.exec(valueFor(object.fields, 'source') ?? '')?.[0].toUpperCase() ?? ''
}

/** Undefined for an object that is no entity. */
export function entityHandle(object: WhoisObject): string | undefined {
  if (!KINDS.has(object.type)) return undefined
  return object.type === 'person' || object.type === 'role' ? valueFor(object.fields, 'nic-hdl') : object.head.value
}

/** The NIRs' copies at APNIC still have a `changed: address 20240131` line for each change. The value is the day. */
function latestChanged({ fields }: WhoisObject): Field | undefined {
  let latest: Field | undefined
  for (const field of fields) {
    const day = field.key === 'changed' ? /\s(\d{8})$/.exec(field.value)?.[1] : undefined
    if (day && day > (latest?.value ?? '')) latest = { ...field, value: day }
  }
  return latest
}

/** Places the attributes that every class has. Contacts are filled from `related`, and theirs are left as handles. */
function commonFields(
  reply: Reply,
  object: WhoisObject,
  record: WhoisRecord,
  related: WhoisObject[],
): (field: Field) => boolean {
  const source = sourceOf(object)
  const byHandle = new Map<string, WhoisObject>()
  for (const candidate of related) {
    const handle = entityHandle(candidate)?.toUpperCase()
    // APNIC sends an NIR's copy of a contact under the same handle as its own.
    if (handle && (!byHandle.has(handle) || sourceOf(candidate) === source)) byHandle.set(handle, candidate)
  }
  const refer = contactList(reply, record, (contact, handle) => {
    const described = byHandle.get(handle.toUpperCase())
    if (described && described !== object) fillContact(reply, described, contact, [])
  })
  const maintainersAreHolders = source === 'RIPE' && record.type !== 'entity'
  const latestChange = valueFor(object.fields, 'last-modified') ? undefined : latestChanged(object)
  return (field) => {
    // The line stays unmapped too, for its address.
    if (field.line === latestChange?.line) placeEvent(reply, latestChange, record, 'last changed')
    const duty = field.key === 'mnt-by' && maintainersAreHolders ? 'registrant' : DUTIES.get(field.key)
    if (duty) return refer(field, duty) !== undefined
    if (field.key === 'descr') return placeRemark(reply, field, record, 'Description')
    if (field.key === 'remarks') return placeRemark(reply, field, record, 'Remarks')
    if (field.key === 'created') return placeEvent(reply, field, record, 'registration')
    return field.key === 'last-modified' && placeEvent(reply, field, record, 'last changed')
  }
}

function fillContact(reply: Reply, object: WhoisObject, contact: Contact, related: WhoisObject[]): void {
  const common = commonFields(reply, object, contact, related)
  contact.kind = KINDS.get(object.type)
  contact.handle = entityHandle(object)
  if (object.type === 'mntner' || object.type === 'irt') contact.name = object.head.value
  placeAll(reply, object.fields, contact, (field) => {
    const part = PARTS.get(field.key)
    if (part) return placePart(reply, field, contact, part)
    if (field.key === 'country') return !/^zz$/i.test(field.value) && placePart(reply, field, contact, 'country')
    if (field === object.head || field.key === 'nic-hdl') return placeText(reply, field, contact, 'handle')
    return common(field)
  })
  const isFiltered = /# Filtered/i.test(valueFor(object.fields, 'source') ?? '')
  if (isFiltered && HAS_EMAIL.has(object.type) && contact.emails.length === 0) withhold(contact, 'email', 'removed')
}

/** Adds the address of a `% Abuse contact for` comment, which is there even where the role object is not. */
export function addAbuseComment(reply: Reply, record: WhoisRecord, comment: Field | undefined): void {
  const address = comment && readEmail(comment.value)
  if (!comment || !address) return
  const contacts = record.contacts.filter((contact) => contact.roles.includes('abuse'))
  const known = contacts.find((contact) => contact.emails.includes(address))
  if (!known) placeContact(reply, comment, record, 'abuse', 'email')
  else {
    // Clients write to the first address.
    known.emails = [address, ...known.emails.filter((email) => email !== address)]
    traced(reply, comment, known, 'emails', address)
  }
}

/** The comment gives the mailbox of the object's `abuse-c`, or else of its organisation's. */
function addOwnAbuse(reply: Reply, object: WhoisObject, record: WhoisRecord): void {
  const isAbuse = ({ roles }: Contact): boolean => roles.includes('abuse')
  const organisation = record.contacts.find(({ kind, roles }) => kind === 'org' && roles.includes('registrant'))
  const own = record.contacts.find(isAbuse)
  const role = own ?? organisation?.contacts.find(isAbuse)
  const isUndescribed = role && !role.kind && (!own || own.handle === valueFor(object.fields, 'abuse-c'))
  if (isUndescribed && object.abuse && placePart(reply, object.abuse, role, 'email') && !own && organisation) {
    // It is the resource's abuse contact, and clients look for that on the resource.
    organisation.contacts = organisation.contacts.filter((contact) => contact !== role || role.roles.length > 1)
    record.contacts.push(role.roles.length > 1 ? { ...role, roles: ['abuse'] } : role)
  }
  addAbuseComment(reply, record, object.abuse)
}

export function toContact(reply: Reply, object: WhoisObject, related: WhoisObject[]): Contact {
  const contact = newContact()
  fillContact(reply, object, contact, related)
  addOwnAbuse(reply, object, contact)
  return contact
}

export function toNetwork(reply: Reply, object: WhoisObject, range: IpRange, related: WhoisObject[]): Network {
  const network = activeNetwork(range, object.head.value.replace(/\s+/g, ' '))
  const common = commonFields(reply, object, network, related)
  placeAll(reply, object.fields, network, (field) => {
    if (field === object.head) return traced(reply, field, network, 'first')
    switch (field.key) {
      case 'netname':
        return placeText(reply, field, network, 'name')
      case 'status':
        return placeText(reply, field, network, 'allocation')
      case 'country':
        return placeCountry(reply, field, network)
      case 'geofeed':
        return placeGeofeed(reply, field, network)
      case 'parent':
        setParentPrefix(network, readRange(field.value))
        return placeText(reply, field, network, 'parentHandle')
      default:
        return common(field)
    }
  })
  addOwnAbuse(reply, object, network)
  return network
}

export function toAutnum(reply: Reply, object: WhoisObject, range: AsRange, related: WhoisObject[]): Autnum {
  const autnum = activeAutnum(range)
  if (object.type === 'as-block') autnum.name = `AS${range.first}-AS${range.last}`
  const common = commonFields(reply, object, autnum, related)
  placeAll(reply, object.fields, autnum, (field) => {
    if (field === object.head) return traced(reply, field, autnum, 'first')
    if (field.key === 'as-name') return placeText(reply, field, autnum, 'name')
    if (field.key === 'status') return placeText(reply, field, autnum, 'allocation')
    return field.key === 'country' ? placeCountry(reply, field, autnum) : common(field)
  })
  addOwnAbuse(reply, object, autnum)
  return autnum
}

export function toDomain(reply: Reply, object: WhoisObject, name: string, related: WhoisObject[]): Domain {
  const domain = newDomain(name)
  // The registry publishes exactly the object's DS records in the parent zone.
  domain.delegationSigned = valueFor(object.fields, 'ds-rdata') !== undefined
  const common = commonFields(reply, object, domain, related)
  placeAll(reply, object.fields, domain, (field) => {
    if (field === object.head) return traced(reply, field, domain, 'name')
    if (field.key === 'nserver') return placeNameserver(reply, field, domain)
    const ds = field.key === 'ds-rdata' ? readDs(field.value) : undefined
    if (!ds) return common(field)
    domain.ds.push(ds)
    return traced(reply, field, ds)
  })
  return domain
}
