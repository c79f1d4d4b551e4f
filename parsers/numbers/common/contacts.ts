/** Puts fields into contacts, and contacts into records. */
import { type Autnum, type Contact, type Network, newContact, type Role, type WhoisRecord } from '../../record.js'
import { settleAddress } from '../../values/addresses.js'
import { addContactPart, addOnce, type ContactPart, type Placed } from '../../values/contacts.js'
import { countryCode } from '../../values/countries.js'
import { markerOf } from '../../values/privacy.js'
import { MAX_CONTACT_VALUES, MAX_ITEMS } from './limits.js'
import { hasWords, placeAll, placeRemark, remarkOf, traced } from './place.js'
import type { Field, Reply } from './reply.js'

/** A contact's role, including those for which RDAP has no registered role. */
export type ContactRole = Role | 'routing' | 'zone'

/** Number registries publish names and addresses as given. Only a value that is nothing but a marker is one. */
const WITHHELD = /^[([<* ]{0,4}(?:redacted(?: for privacy)?|not disclosed|data protected|\*{3})[)\]>*. ]*$/i

/** What is entered where a number is mandatory and there is none: `+1-000-000-0000`. */
const NO_NUMBER = /^\+?\d{0,3}(?:[ .()-]{0,3}0){7,20}$/

function addText(contact: Contact, part: ContactPart, value: string): Placed | undefined {
  if (part === 'name' || part === 'organization') {
    contact[part] ??= value
    return contact[part] === value ? [part] : undefined
  }
  const key = part === 'street' ? 'street' : 'label'
  contact.address ??= {}
  contact.address[key] ??= []
  contact.address[key].push(value)
  return ['address']
}

function addPart(contact: Contact, part: ContactPart, value: string): Placed | undefined {
  if (part === 'phone' || part === 'fax' || part === 'email') {
    const count = contact.phones.length + contact.faxes.length + contact.emails.length
    return count < MAX_CONTACT_VALUES && !NO_NUMBER.test(value) ? addContactPart(contact, part, value) : undefined
  }
  const isText = part === 'name' || part === 'organization' || part === 'street' || part === 'address'
  const isValue = isText && markerOf(value) !== 'empty' && !WITHHELD.test(value)
  return isValue ? addText(contact, part, value) : addContactPart(contact, part, value)
}

/** False for a placeholder too, whose words then stay as text. */
export function placePart(
  reply: Reply,
  field: Field,
  contact: Contact,
  part: ContactPart,
  value: string = field.value,
): boolean {
  if (markerOf(value) === 'empty') return !hasWords(value) && traced(reply, field, contact)
  const placed = addPart(contact, part, value)
  if (!placed || (placed[0] === 'withheld' && hasWords(value))) return false
  return traced(reply, field, contact, ...placed)
}

/** The countries that an address's last lines end in. */
function countriesNamed(label: string[]): string[] {
  return label.slice(-3).flatMap((line) => {
    const words = line.slice(-64).match(/\p{L}+/gu) ?? []
    const endings = [1, 2, 3].map((count) => words.slice(-count).join(' '))
    const longest = endings.findLast((ending) => ending.length > 2 && countryCode(ending))
    return countryCode(longest ?? '') ?? []
  })
}

/**
 * A `country` attribute beside the free lines of an address is their country only where the layout makes it part of
 * the address (`isPostal`) and they name no other. Otherwise it is a remark.
 */
function placeContactCountry(reply: Reply, field: Field, contact: Contact, isPostal: boolean): boolean {
  const cc = countryCode(field.value)
  if (!cc) return false
  const { address } = contact
  const last = address?.label?.at(-1) ?? ''
  // Two letters on a line of their own may be a state.
  if (address && last.length === 2 && address.cc !== cc) delete address.cc
  const named = [...countriesNamed(address?.label ?? []), ...(last.length === 2 ? [countryCode(last) ?? cc] : [])]
  const isStated = address?.cc ? address.cc === cc : named.every((other) => other === cc) && (isPostal || named[0])
  return isStated ? placePart(reply, field, contact, 'country') : placeRemark(reply, field, contact, 'Country')
}

/** Free lines stay a label, whatever parts stand beside them: they hold the city too. */
export function settleLabel({ address }: Contact): void {
  if (!address?.label) return
  const lines = { label: address.label, cc: address.cc }
  settleAddress(lines)
  if (lines.cc) address.cc = lines.cc
}

/** Gives `place` all of a contact's fields but its `country`, which can be judged only once its address is known. */
export function placeWithCountry(
  reply: Reply,
  fields: Field[],
  contact: Contact,
  isPostal: boolean,
  place: (others: Field[]) => void,
): void {
  const country = fields.find(({ key }) => key === 'country')
  place(fields.filter((field) => field !== country))
  settleLabel(contact)
  if (country) placeAll(reply, [country], contact, (field) => placeContactCountry(reply, field, contact, isPostal))
}

/**
 * Gives a function that adds a contact to a record by handle: once, however many roles it has.
 * `fill` is called for each new contact.
 */
export function contactList(
  reply: Reply,
  record: WhoisRecord,
  fill?: (contact: Contact, handle: string) => void,
): (field: Field, contactRole: ContactRole) => Contact | undefined {
  const byHandle = new Map<string, Contact>()
  return (field, contactRole) => {
    const handle = field.value
    if (!/^\w[\w.-]{0,79}$/.test(handle) || markerOf(handle) === 'empty') return undefined
    let contact = byHandle.get(handle.toUpperCase())
    if (!contact) {
      if (record.contacts.length >= MAX_ITEMS) return undefined
      contact = { ...newContact(), handle }
      byHandle.set(handle.toUpperCase(), contact)
      record.contacts.push(contact)
      fill?.(contact, handle)
    }
    if (contactRole === 'routing' || contactRole === 'zone') addOnce(remarkOf(contact, 'Role').lines, contactRole)
    else addOnce(contact.roles, contactRole)
    traced(reply, field, contact, 'handle')
    return contact
  }
}

/** Adds a contact of which the reply gives one value alone. */
export function placeContact(reply: Reply, field: Field, record: WhoisRecord, role: Role, part: ContactPart): boolean {
  const contact = newContact([role])
  if (record.contacts.length >= MAX_ITEMS || !hasWords(field.value)) return false
  if (!placePart(reply, field, contact, part)) return false
  if (role === 'registrant') contact.kind = 'org'
  record.contacts.push(contact)
  return true
}

/** Lists a resource on its holder. */
export function addHolding(holder: Contact, resource: Network | Autnum): boolean {
  if ((holder.networks?.length ?? 0) + (holder.autnums?.length ?? 0) >= MAX_ITEMS) return false
  if (resource.type === 'ip') {
    holder.networks ??= []
    holder.networks.push(resource)
  } else {
    holder.autnums ??= []
    holder.autnums.push(resource)
  }
  return true
}
