/** RPSL's people, roles and organisations as contacts, and the attributes that refer to them. */
import { type Contact, newContact, type WhoisRecord } from '../../record.js'
import { type ContactPart, readEmail, withhold } from '../../values/contacts.js'
import { type ContactRole, contactList, placeContact, placePart, placeWithCountry } from '../common/contacts.js'
import { placeAll, placeEvent, placeRemark, placeText, traced } from '../common/place.js'
import { type Field, type Reply, valueFor } from '../common/reply.js'
import { entityHandle, type RpslObject, type RpslRules, sourceOf } from './rpsl-objects.js'

/** What the mapping of one answer shares. */
export interface Scope {
  reply: Reply
  rules: RpslRules
  /** The entities that the reply has in full and that are not yet in the answer, by handle in capitals. */
  entities: Map<string, RpslObject>
}

const KINDS = new Map<string, Contact['kind']>([
  ['person', 'individual'],
  ['mntner', 'individual'],
  ['role', 'group'],
  ['irt', 'group'],
  ['organisation', 'org'],
])

const CONTACT_ROLES = new Map<string, ContactRole>([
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

/** A resource's contacts are described, and theirs; those of the next level are handles. */
const MAX_DEPTH = 2

export function scopeOf(reply: Reply, rules: RpslRules, answer: RpslObject, related: RpslObject[]): Scope {
  const source = sourceOf(answer)
  const entities = new Map<string, RpslObject>()
  for (const object of related) {
    const handle = entityHandle(object)?.toUpperCase()
    // APNIC sends an NIR's copy of a contact under the same handle as its own.
    if (handle && (!entities.has(handle) || sourceOf(object) === source)) entities.set(handle, object)
  }
  return { reply, rules, entities }
}

/** The NIRs' copies at APNIC still have a `changed: address 20240131` line for each change. The value is the day. */
function latestChanged({ fields }: RpslObject): Field | undefined {
  let latest: Field | undefined
  for (const field of fields) {
    const day = field.key === 'changed' ? /\s(\d{8})$/.exec(field.value)?.[1] : undefined
    if (day && day > (latest?.value ?? '')) latest = { ...field, value: day }
  }
  return latest
}

/**
 * Places the attributes that every class has, and offers the others to `place`.
 * `above` holds the handles of the entities that the record is, or is inside.
 */
export function placeObject(
  scope: Scope,
  object: RpslObject,
  record: WhoisRecord,
  above: string[],
  place: (field: Field) => boolean,
): void {
  const { reply, rules, entities } = scope
  const described: [Contact, RpslObject][] = []
  const refer = contactList(reply, record, (contact, handle) => {
    const entity = above.length < MAX_DEPTH ? entities.get(handle.toUpperCase()) : undefined
    // Each is described once, so that many references to a large object cost no more than it does.
    if (entity && entities.delete(handle.toUpperCase())) described.push([contact, entity])
  })
  const maintainersHold = record.type !== 'entity' && sourceOf(object) === rules.maintainersHoldIn
  const latestChange = valueFor(object.fields, 'last-modified') ? undefined : latestChanged(object)
  placeAll(reply, object.fields, record, (field) => {
    // The line stays unmapped too, for its address.
    if (field.line === latestChange?.line) placeEvent(reply, latestChange, record, 'last changed')
    const contactRole = field.key === 'mnt-by' && maintainersHold ? 'registrant' : CONTACT_ROLES.get(field.key)
    // A role is often its own contact. That stays as text, since a copy inside it would pass for somebody else.
    if (contactRole && (above.includes(field.value.toUpperCase()) || rules.nobody?.test(field.value))) return false
    if (contactRole) return refer(field, contactRole) !== undefined
    if (field.key === 'descr') return placeRemark(reply, field, record, 'Description')
    if (field.key === 'remarks') return placeRemark(reply, field, record, 'Remarks')
    if (field.key === 'created') return placeEvent(reply, field, record, 'registration')
    return field.key === 'last-modified' ? placeEvent(reply, field, record, 'last changed') : place(field)
  })
  // Last, so that a record's own contacts are the ones in full.
  for (const [contact, entity] of described) fillContact(scope, entity, contact, above)
}

export function fillContact(scope: Scope, object: RpslObject, contact: Contact, above: string[]): void {
  const { reply, rules } = scope
  contact.kind = KINDS.get(object.type)
  contact.handle = entityHandle(object)
  if (object.type === 'mntner' || object.type === 'irt') contact.name = object.head.value
  const place = (field: Field): boolean => {
    const part = PARTS.get(field.key)
    if (part) return placePart(reply, field, contact, part)
    return (field === object.head || field.key === 'nic-hdl') && placeText(reply, field, contact, 'handle')
  }
  const isPostal = !(rules.hasLegalCountry && object.type === 'organisation')
  placeWithCountry(reply, object.fields, contact, isPostal, (fields) =>
    placeObject(scope, { ...object, fields }, contact, [...above, contact.handle?.toUpperCase() ?? ''], place),
  )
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
export function addOwnAbuse(reply: Reply, { fields, abuse }: RpslObject, record: WhoisRecord): void {
  const isAbuse = ({ roles }: Contact): boolean => roles.includes('abuse')
  const organisation = record.contacts.find(({ kind, roles }) => kind === 'org' && roles.includes('registrant'))
  const own = record.contacts.find(isAbuse)
  const role = own ?? organisation?.contacts.find(isAbuse)
  const isUndescribed = role && !role.kind && (!own || own.handle === valueFor(fields, 'abuse-c'))
  if (isUndescribed && abuse) placePart(reply, abuse, role, 'email')
  if (!own && organisation && role?.emails.includes(abuse?.value ?? '')) {
    // It is the resource's abuse contact, and clients look for that on the resource.
    organisation.contacts = organisation.contacts.filter((contact) => contact !== role || role.roles.length > 1)
    record.contacts.push(role.roles.length > 1 ? { ...role, roles: ['abuse'], contacts: [] } : role)
  }
  addAbuseComment(reply, record, abuse)
}

export function toContact(scope: Scope, object: RpslObject): Contact {
  const contact = newContact()
  fillContact(scope, object, contact, [])
  addOwnAbuse(scope.reply, object, contact)
  return contact
}
