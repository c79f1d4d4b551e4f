/** Puts a field into a record and tells `trace`. Each `place` function is false where the value does not fit. */
import {
  type Autnum,
  type Contact,
  type Domain,
  type EventAction,
  type Network,
  newContact,
  newHost,
  type Role,
  type WhoisRecord,
} from '../../record.js'
import { settleAddress } from '../../values/addresses.js'
import { addContactPart, addOnce, type ContactPart, readUrl } from '../../values/contacts.js'
import { readDate } from '../../values/dates.js'
import { canonicalIp } from '../../values/ip.js'
import { toLdhName } from '../../values/names.js'
import type { Field, Reply } from './reply.js'

/** A contact's function, including those for which RDAP has no registered role. */
export type Duty = Role | 'routing' | 'zone'

export function traced({ trace }: Reply, field: Field, owner: object, property?: string, value?: string): true {
  for (let i = 0; trace && i < field.count; i++) trace(field.line + i, owner, property, value)
  return true
}

export function keepUnmapped(reply: Reply, field: Field, record: WhoisRecord): void {
  for (let line = field.line; line < field.line + field.count; line++) {
    const text = reply.lines[line]?.trim() ?? ''
    record.unmapped.push(text)
    reply.trace?.(line, record, 'unmapped', text)
  }
}

/** Offers each field that has a value to `place`, and keeps those that it declines. */
export function placeAll(reply: Reply, fields: Field[], record: WhoisRecord, place: (field: Field) => boolean): void {
  for (const field of fields) if (field.value !== '' && !place(field)) keepUnmapped(reply, field, record)
  if (record.type === 'entity' && record.address) settleAddress(record.address)
}

/** The first value stands. */
export function placeText<K extends string>(
  reply: Reply,
  field: Field,
  record: { [P in K]?: string },
  property: K,
  value: string | undefined = field.value,
): boolean {
  if ((record[property] ?? value) !== value) return false
  record[property] = value
  return traced(reply, field, record, property)
}

/** RIPE's `EU` counts, as in its RDAP; APNIC's `ZZ` means unknown. */
export function placeCountry(reply: Reply, field: Field, record: Network | Autnum): boolean {
  const code = field.value.toUpperCase()
  return /^(?!ZZ)[A-Z]{2}$/.test(code) && placeText(reply, field, record, 'country', code)
}

export function placeEvent(reply: Reply, field: Field, record: WhoisRecord, action: EventAction): boolean {
  const date = readDate(field.value)
  if (!date || record.events.some((event) => event.action === action)) return false
  const event = { action, date }
  record.events.push(event)
  return traced(reply, field, event)
}

function remarkOf(record: WhoisRecord, title: string): { lines: string[] } {
  const known = record.remarks.find((remark) => remark.title === title)
  if (known) return known
  const remark = { title, lines: [] }
  record.remarks.push(remark)
  return remark
}

/** RFC 9632 §3: a network's remark may name its geofeed. */
export function placeRemark(reply: Reply, field: Field, record: WhoisRecord, title: string): true {
  const remark = remarkOf(record, title)
  remark.lines.push(field.value)
  const url = record.type === 'ip' ? /^geofeed:?\s+(\S+)$/i.exec(field.value)?.[1] : undefined
  if (url && record.type === 'ip' && placeGeofeed(reply, { ...field, value: url }, record)) return true
  return traced(reply, field, remark)
}

export function placeGeofeed(reply: Reply, field: Field, network: Network): boolean {
  const url = readUrl(field.value)
  return url?.startsWith('https:') === true && placeText(reply, field, network, 'geofeed', url)
}

export function placePart(reply: Reply, field: Field, contact: Contact, part: ContactPart, value?: string): boolean {
  const placed = addContactPart(contact, part, value ?? field.value)
  return placed !== undefined && traced(reply, field, contact, ...placed)
}

/** `host`, or `host address` for glue. RPSL repeats a host for each of its addresses. */
export function placeNameserver(reply: Reply, field: Field, domain: Domain): boolean {
  const [written = '', ...glue] = field.value.split(/\s+/)
  const name = toLdhName(written)
  const addresses = glue.flatMap((text) => canonicalIp(text) ?? [])
  if (!name?.includes('.') || canonicalIp(name) || addresses.length < glue.length) return false
  // No delegation has this many; the limit keeps the work linear.
  let host = domain.nameservers.length < 64 ? domain.nameservers.find((known) => known.name === name) : undefined
  if (!host) {
    host = newHost(name)
    domain.nameservers.push(host)
  }
  for (const address of addresses) addOnce(host.addresses, address)
  return traced(reply, field, host, 'name')
}

/**
 * Gives a function that adds a contact to a record by handle: once, however many duties it has.
 * `fill` is called for each new contact.
 */
export function contactList(
  reply: Reply,
  record: WhoisRecord,
  fill?: (contact: Contact, handle: string) => void,
): (field: Field, duty: Duty) => Contact | undefined {
  const byHandle = new Map<string, Contact>()
  return (field, duty) => {
    const handle = field.value
    if (!/^\w[\w.-]{0,79}$/.test(handle)) return undefined
    let contact = byHandle.get(handle.toUpperCase())
    if (!contact) {
      contact = { ...newContact(), handle }
      byHandle.set(handle.toUpperCase(), contact)
      record.contacts.push(contact)
      fill?.(contact, handle)
    }
    if (duty === 'routing' || duty === 'zone') addOnce(remarkOf(contact, 'Role').lines, duty)
    else addOnce(contact.roles, duty)
    traced(reply, field, contact, 'handle')
    return contact
  }
}

/** Adds a contact of which the reply gives one value alone. */
export function placeContact(reply: Reply, field: Field, record: WhoisRecord, role: Role, part: ContactPart): boolean {
  const contact = newContact([role])
  if (!placePart(reply, field, contact, part)) return false
  if (role === 'registrant') contact.kind = 'org'
  record.contacts.push(contact)
  return true
}
