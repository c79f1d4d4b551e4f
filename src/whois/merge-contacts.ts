/** Adds a registrar's contacts to the registry's. */
import type { Contact, ContactField, Domain, Role, WhoisRecord } from '../../parsers/record.js'
import { ianaIdOf } from '../records.js'
import { accordingTo, Differences, fold, freeTextOf, type Merge } from './comparing.js'
import { factsOf } from './contact-facts.js'

/** What the registrar may fill in, unless the registry withheld one of the fields beside it. */
const FILLABLE: Partial<Record<keyof Contact, ContactField[]>> = {
  name: ['name'],
  organization: ['organization'],
  kind: [],
  address: ['street', 'city', 'region', 'postalCode', 'country'],
  phones: ['phone'],
  faxes: ['fax'],
  emails: ['email'],
  url: [],
  contactUri: [],
  whoisServer: [],
  lang: [],
  publicIds: [],
}

/** The registry's first contact in a role, and all that the registry says of that role. */
interface Holder {
  contact: Contact
  keys: Set<string>
  freeText: Set<string>
}

type Holders = Map<Role, Holder>

function withDescendants(contacts: Contact[]): Contact[] {
  return contacts.concat(contacts.flatMap((contact) => withDescendants(contact.contacts)))
}

function holdersOf(contacts: Contact[]): Holders {
  const holders: Holders = new Map()
  for (const contact of contacts) {
    const keys = factsOf(contact).flatMap((fact) => fact.keys)
    for (const role of contact.roles) {
      const holder = holders.get(role) ?? { contact, keys: new Set<string>(), freeText: new Set<string>() }
      for (const key of keys) holder.keys.add(key)
      for (const line of freeTextOf(contact)) holder.freeText.add(line)
      holders.set(role, holder)
    }
  }
  return holders
}

/** After a transfer, or at a reseller's server, the reply can be another company's. */
function isSameRegistrar(ours: Contact, theirs: Contact): boolean {
  const [ourId, theirId] = [ianaIdOf(ours), ianaIdOf(theirs)]
  if (ourId && theirId) return ourId === theirId
  const [one = '', other = ''] = [ours, theirs].map(({ name, organization }) => fold(name ?? organization ?? ''))
  return one.startsWith(other) || other.startsWith(one)
}

function isFillable(contact: Contact, field: keyof Contact): boolean {
  const value = contact[field]
  const isEmpty = value === undefined || (Array.isArray(value) && value.length === 0)
  return isEmpty && FILLABLE[field]?.every((name) => !contact.withheld.some(({ field }) => field === name)) === true
}

function mergeContact(
  { contact: ours, keys, freeText }: Holder,
  theirs: Contact,
  mayFill: boolean,
  merge: Merge,
): void {
  const differences = new Differences(merge)
  const filled = new Set<keyof Contact>()
  for (const { field, item, line, keys: needed } of factsOf(theirs)) {
    if (filled.has(field) || needed.every((key) => keys.has(key))) continue
    if (mayFill && isFillable(ours, field)) {
      Object.assign(ours, { [field]: theirs[field] })
      filled.add(field)
    } else differences.note(line, field, item)
    for (const key of needed) keys.add(key)
  }
  differences.attach(ours, theirs, freeText)
}

/** Inside the registry's registrar, another company's contact would pass for that registrar's own. */
function noteForeign(registrar: Contact, contact: Contact, merge: Merge): void {
  for (const one of withDescendants([contact])) {
    const differences = new Differences(merge)
    differences.note(`Contact: ${one.roles.join(', ') || 'no role'}`, 'roles')
    for (const { line, field, item } of factsOf(one)) differences.note(line, field, item)
    differences.attach(registrar, one, new Set())
  }
}

function registrarOf({ contacts }: Domain): Contact | undefined {
  return contacts.find(({ roles }) => roles.includes('registrar'))
}

/** Returns the contacts that were taken whole, at any level. */
export function mergeContacts(domain: Domain, given: Domain, merge: Merge): Contact[] {
  const [ours, theirs] = [registrarOf(domain), registrarOf(given)]
  const isSame = !ours || !theirs || isSameRegistrar(ours, theirs)
  const byOwner = new Map<WhoisRecord, Holders>()
  // One server lists the abuse contact or the reseller inside the registrar, and another beside it.
  const isRegistrars = ({ roles }: Contact): boolean => roles.includes('abuse') || roles.includes('reseller')
  if (ours) {
    byOwner.set(domain, holdersOf([...domain.contacts, ...ours.contacts.filter(isRegistrars)]))
    byOwner.set(ours, holdersOf([...ours.contacts, ...domain.contacts.filter(isRegistrars)]))
  }
  const taken: Contact[] = []

  function add(owner: WhoisRecord, contact: Contact): void {
    const holders = byOwner.get(owner) ?? holdersOf(owner.contacts)
    byOwner.set(owner, holders)
    const held = contact.roles.filter((role) => holders.has(role))
    const twins = new Map(held.flatMap((role) => holders.get(role) ?? []).map((holder) => [holder.contact, holder]))
    const [twin] = twins.keys()
    if (!twin || held.length < contact.roles.length) {
      if (twin) contact.remarks.push(accordingTo(merge, [`Further roles: ${held.join(', ')}`]))
      contact.roles = contact.roles.filter((role) => !holders.has(role))
      owner.contacts.push(contact)
      taken.push(contact)
      return
    }
    // Only the registrar speaks for itself. Two servers' holders may be two people, and are never mixed.
    const mayFill = isSame && held.every((role) => role === 'registrar' || role === 'abuse')
    for (const holder of twins.values()) mergeContact(holder, contact, mayFill, merge)
    for (const child of contact.contacts) {
      if (isSame || twin !== ours) add(twin, child)
      else noteForeign(twin, child, merge)
    }
  }

  for (const contact of given.contacts) add(domain, contact)
  return withDescendants(taken)
}
