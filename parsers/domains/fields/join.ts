/** Turns drafts into records: contacts joined by handle, repeats folded, and what follows from the whole. */
import type { Contact, Domain, Host, Status } from '../../record.js'
import { addOnce } from '../../values/contacts.js'
import type { Dialect } from '../dialect/dialect.js'
import type { FoldingTrace } from './folding-trace.js'
import type { RecordDraft } from './record-draft.js'
import { hasDetails, isEmpty, isSharedHandle, settleContact } from './settle.js'

/** Contacts that a handle can refer to, by that handle in lower case. */
export type ContactsByHandle = ReadonlyMap<string, Contact[]>

const NOBODY: ContactsByHandle = new Map()

const OUT_OF_USE: Status[] = [
  'inactive',
  'client hold',
  'server hold',
  'pending delete',
  'redemption period',
  'reserved',
]

/** The contacts that stand in paragraphs of their own. */
export function contactsByHandle(drafts: RecordDraft[]): ContactsByHandle {
  if (drafts.every(({ contactDrafts }) => contactDrafts.objects.length === 0)) return NOBODY
  const byHandle = new Map<string, Contact[]>()
  for (const { contactDrafts } of drafts) {
    for (const { subject } of contactDrafts.objects) {
      const key = subject.handle?.toLowerCase()
      if (key && !byHandle.get(key)?.push(subject)) byHandle.set(key, [subject])
    }
  }
  return byHandle
}

function fold(stub: Contact, into: Contact, trace: FoldingTrace | undefined): void {
  for (const role of stub.roles) addOnce(into.roles, role)
  for (const status of stub.status) addOnce(into.status, status)
  for (const text of stub.unmapped) into.unmapped.push(text)
  for (const remark of stub.remarks) into.remarks.push(remark)
  trace?.fold(stub, into)
}

/** A reference gives its role to the contact that it refers to. */
function joinByHandle(
  contacts: Contact[],
  byHandle: ContactsByHandle,
  dialect: Dialect,
  trace: FoldingTrace | undefined,
): Contact[] {
  const isReference = (contact: Contact): boolean =>
    contact.events.length === 0 &&
    (contact.handle ? !hasDetails(contact) : !contact.address && !contact.organization && contact.emails.length === 0)
  const hasReferences = contacts.some((contact) => isReference(contact) && (contact.handle || byHandle.size > 0))
  if (!hasReferences) return contacts.filter((contact) => !isEmpty(contact))
  const inRoles = new Map<string, Contact>()
  for (const contact of contacts) {
    if (contact.handle && !isReference(contact))
      inRoles.set(`${contact.roles[0]} ${contact.handle.toLowerCase()}`, contact)
  }
  const joined = new Set<Contact>()
  const stubs = new Map<string, Contact>()
  const uses = new Map<string, number>()
  for (const contact of contacts) {
    let object: Contact | undefined
    if (isReference(contact)) {
      const key = (contact.handle ?? contact.name ?? '').toLowerCase()
      const isShared = isSharedHandle(contact, dialect)
      // Those who share a stand-in for a handle are told apart only by their order.
      const turn = isShared ? (uses.get(key) ?? 0) : 0
      uses.set(key, turn + 1)
      // A registrar's handle is of another kind, and may look the same.
      const isStub = contact.handle !== undefined && contact.roles[0] !== 'registrar' && !isShared
      object =
        inRoles.get(`${contact.roles[0]} ${key}`) ?? byHandle.get(key)?.[turn] ?? (isStub ? stubs.get(key) : undefined)
      if (isStub && !object) stubs.set(key, contact)
    }
    if (object) fold(contact, object, trace)
    if (object || !isEmpty(contact)) joined.add(object ?? contact)
  }
  return [...joined]
}

/** A contact may be printed once for each of its roles, or again with each copy of the record. */
function withoutRepeats(contacts: Contact[], trace: FoldingTrace | undefined): Contact[] {
  const isLike = (contact: Contact, other: Contact): boolean =>
    contact !== other &&
    contact.handle === other.handle &&
    contact.name === other.name &&
    (contact.roles.length === 0 || contact.roles[0] === other.roles[0])
  if (contacts.length < 16 && !contacts.some((contact) => contacts.some((other) => isLike(contact, other))))
    return contacts
  const seen = new Map<string, Contact>()
  return contacts.filter((contact) => {
    const content = JSON.stringify({ ...contact, roles: undefined })
    const first = seen.get(`${contact.roles} ${content}`)
    if (first) trace?.foldCopy(contact, first)
    else for (const key of [`${contact.roles} ${content}`, ` ${content}`]) if (!seen.has(key)) seen.set(key, contact)
    return !first
  })
}

function nestAbuse(contacts: Contact[]): Contact[] {
  const registrar = contacts.find((contact) => contact.roles[0] === 'registrar')
  const abuse = contacts.find((contact) => contact.roles.length === 1 && contact.roles[0] === 'abuse')
  if (!registrar || !abuse) return contacts
  registrar.contacts.push(abuse)
  return contacts.filter((contact) => contact !== abuse)
}

function settleDomain(domain: Domain, { statusWords }: RecordDraft, dialect: Dialect): void {
  domain.ownStatuses = dialect.ownStatuses(statusWords)
  if (domain.ds.length + domain.keys.length > 0) domain.delegationSigned ??= true
  // "Registered" means active only where nothing says otherwise.
  const isSaidActive = statusWords.some(({ statuses, isExact }) => isExact && statuses?.[0] === 'active')
  if (!isSaidActive && domain.status.some((status) => OUT_OF_USE.includes(status))) {
    domain.status = domain.status.filter((status) => status !== 'active')
  }
  const ofRegistrar = domain.events.find((event) => event.action === 'registrar expiration')
  if (ofRegistrar && !domain.events.some((event) => event.action === 'expiration')) ofRegistrar.action = 'expiration'
}

/** The contacts in paragraphs after the record stay, even where nothing refers to them. */
function addUnreferenced(contacts: Contact[], { subject: record, contactDrafts }: RecordDraft): void {
  for (const [index, { subject, title }] of contactDrafts.objects.entries()) {
    if (subject.roles.length > 0 || isEmpty(subject)) continue
    // A record that names no holder may give it as the organisation in its first paragraph.
    const isHolder = index === 0 && title === undefined && !subject.handle && record.type === 'domain'
    if (isHolder && !contacts.some(({ roles }) => roles.includes('registrant'))) subject.roles.push('registrant')
    contacts.push(subject)
  }
}

export function toRecord(
  draft: RecordDraft,
  byHandle: ContactsByHandle,
  dialect: Dialect,
  trace: FoldingTrace | undefined,
): Domain | Host {
  const record = draft.subject
  if (trace) for (const contact of record.contacts.filter(isEmpty)) trace.drop(contact, record)
  const contacts = joinByHandle(record.contacts, byHandle, dialect, trace)
  addUnreferenced(contacts, draft)
  for (const contact of contacts) settleContact(contact, dialect)
  const distinct = withoutRepeats(contacts, trace)
  record.contacts = dialect.hasOwnAbuse ? distinct : nestAbuse(distinct)
  if (record.type === 'domain') settleDomain(record, draft, dialect)
  return record
}
