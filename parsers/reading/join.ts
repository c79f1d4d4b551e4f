/** Turns drafts into records: contacts joined by handle, repeats folded, and what follows from the whole. */
import type { Cursor } from '../layouts/cursor.js'
import type { Contact, Domain, Host, Status } from '../record.js'
import { settleAddress } from '../values/addresses.js'
import { addOnce } from '../values/contacts.js'
import type { Draft } from './draft.js'

/** For each object that was folded into another, the one that stays. */
export type Aliases = Map<object, object>

const OUT_OF_USE: Status[] = [
  'inactive',
  'client hold',
  'server hold',
  'pending delete',
  'redemption period',
  'reserved',
]

/** What .it and .ua give as a registrar's name, beside its organisation. */
const TAG = /^(?:[A-Z\d-]+-(?:REG|MNT)|[a-z]{2}\.[a-z\d-]+)$/

/** Whether a contact says more than its handle. */
export function hasDetails(contact: Contact): boolean {
  const { name, organization, address, local, url, contactUri, whoisServer } = contact
  const lists = [contact.phones, contact.faxes, contact.emails, contact.withheld, contact.publicIds]
  return (
    Boolean(name ?? organization ?? address ?? local ?? url ?? contactUri ?? whoisServer) ||
    lists.some((list) => list.length > 0)
  )
}

const isEmpty = (contact: Contact) =>
  !contact.handle && !hasDetails(contact) && !contact.kind && contact.unmapped.length + contact.remarks.length === 0

export function settleContact(contact: Contact): Contact {
  const { local } = contact
  if (local) {
    // A form that is the only one, or the same as the other, is not a second form.
    if (!contact.name && !contact.organization)
      Object.assign(contact, { name: local.name, organization: local.organization })
    if (local.name === contact.name) delete local.name
    if (local.organization === contact.organization) delete local.organization
    if (local.address?.label?.join() === contact.address?.cc) delete local.address
    if (!contact.address && local.address) {
      contact.address = local.address
      delete local.address
    }
    if (!(local.name ?? local.organization ?? local.address)) delete contact.local
  }
  if (contact.roles[0] === 'registrar' && contact.organization && !contact.handle && TAG.test(contact.name ?? '')) {
    contact.handle = contact.name
    delete contact.name
  }
  if (contact.address) settleAddress(contact.address)
  return contact
}

function joinByHandle(draft: Draft, objects: Map<string, Contact>, aliases: Aliases): Contact[] {
  const joined = new Set<Contact>()
  const stubs = new Map<string, Contact>()
  for (const contact of draft.record.contacts) {
    const isBare = contact.handle ? !hasDetails(contact) : !contact.address && !contact.organization
    const key = (contact.handle ?? contact.name ?? '').toLowerCase()
    // A registrar's handle is of another kind, and may look the same.
    const isStub = isBare && contact.handle !== undefined && contact.roles[0] !== 'registrar'
    const object = isBare ? (objects.get(key) ?? (isStub ? stubs.get(key) : undefined)) : undefined
    if (isStub && !object) stubs.set(key, contact)
    if (object) {
      for (const role of contact.roles) addOnce(object.roles, role)
      for (const text of contact.unmapped) object.unmapped.push(text)
      aliases.set(contact, object)
    }
    if (object || !isEmpty(contact)) joined.add(object ?? contact)
  }
  return [...joined]
}

/** .tg prints each contact twice. */
function withoutRepeats(contacts: Contact[], aliases: Aliases): Contact[] {
  if (new Set(contacts.map((contact) => contact.roles[0])).size === contacts.length) return contacts
  const seen = new Map<string, Contact>()
  for (const contact of contacts) {
    const key = JSON.stringify(contact)
    const first = seen.get(key)
    if (first) aliases.set(contact, first)
    else seen.set(key, contact)
  }
  return [...seen.values()]
}

function nestAbuse(contacts: Contact[]): Contact[] {
  const registrar = contacts.find((contact) => contact.roles[0] === 'registrar')
  const abuse = contacts.find((contact) => contact.roles.length === 1 && contact.roles[0] === 'abuse')
  if (!registrar || !abuse) return contacts
  registrar.contacts.push(abuse)
  return contacts.filter((contact) => contact !== abuse)
}

function settleDomain(domain: Domain, draft: Draft): void {
  if (domain.ds.length + domain.keys.length > 0) domain.delegationSigned ??= true
  // "Registered" means active only where nothing says otherwise.
  if (!draft.hasExactActive && domain.status.some((status) => OUT_OF_USE.includes(status))) {
    domain.status = domain.status.filter((status) => status !== 'active')
  }
  const ofRegistrar = domain.events.find((event) => event.action === 'registrar expiration')
  if (ofRegistrar && !domain.events.some((event) => event.action === 'expiration')) ofRegistrar.action = 'expiration'
}

/** The contacts that stand in paragraphs of their own, by lower-case handle. The first of each handle stays. */
export function objectsByHandle(cursor: Cursor, aliases: Aliases): Map<string, Contact> {
  const objects = new Map<string, Contact>()
  for (const { contact } of cursor.objects) {
    const handle = contact.handle?.toLowerCase()
    const first = handle && objects.get(handle)
    if (first) aliases.set(contact, first)
    else if (handle) objects.set(handle, contact)
  }
  return objects
}

/** `following` are the contacts in paragraphs after the record, which stay even where nothing refers to them. */
export function toRecord(
  draft: Draft,
  objects: Map<string, Contact>,
  following: Contact[],
  aliases: Aliases,
): Domain | Host {
  const { record } = draft
  const contacts = joinByHandle(draft, objects, aliases)
  let hasHolder = contacts.some((contact) => contact.roles.includes('registrant'))
  for (const contact of following) {
    if (contact.roles.length > 0 || aliases.has(contact) || isEmpty(contact)) continue
    // IANA and .tk give the holder as an organisation with no role.
    if (!hasHolder && !contact.handle && record.type === 'domain' && contact === following[0])
      contact.roles.push('registrant')
    hasHolder = true
    contacts.push(contact)
  }
  record.contacts = nestAbuse(withoutRepeats(contacts.map(settleContact), aliases))
  if (record.type === 'domain') settleDomain(record, draft)
  return record
}
