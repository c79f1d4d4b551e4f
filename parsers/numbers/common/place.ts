/** Puts a field into a record and tells `trace`. Each `place` function is false where the value does not fit. */
import { type Autnum, type Domain, type EventAction, type Network, newHost, type WhoisRecord } from '../../record.js'
import { addOnce, readUrl } from '../../values/contacts.js'
import { readDate } from '../../values/dates.js'
import { canonicalIp } from '../../values/ip.js'
import { toLdhName } from '../../values/names.js'
import { markerOf } from '../../values/privacy.js'
import type { Field, Reply } from './reply.js'

/** False for decoration: rules and bare comment marks. */
export function hasWords(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text)
}

export function traced({ trace }: Reply, field: Field, owner: object, property?: string, value?: string): true {
  for (let i = 0; i < field.count; i++) trace(field.line + i, owner, property, value)
  return true
}

export function keepLine({ lines, trace }: Reply, line: number, record: WhoisRecord): void {
  const text = lines[line]?.trim() ?? ''
  if (hasWords(text)) {
    record.unmapped.push(text)
    trace(line, record, 'unmapped', text)
  } else trace(line, record)
}

export function keepUnmapped(reply: Reply, field: Field, record: WhoisRecord): void {
  for (let i = 0; i < field.count; i++) keepLine(reply, field.line + i, record)
}

/** Whether the layout took a `# comment` off the value. */
function hasComment({ lines }: Reply, { line, count, value }: Field): boolean {
  const written = count === 1 ? (lines[line] ?? '') : lines.slice(line, line + count).join(' ')
  return written.includes('#') && written.split('#').length > value.split('#').length
}

/** Offers each field that has a value to `place`, and keeps those that it declines or that say more than their value. */
export function placeAll(reply: Reply, fields: Field[], record: WhoisRecord, place: (field: Field) => boolean): void {
  for (const field of fields) {
    if ((field.value !== '' && !place(field)) || hasComment(reply, field)) keepUnmapped(reply, field, record)
    else if (!reply.isUsed(field.line)) traced(reply, field, record)
  }
}

/** The first value stands, and a placeholder is none. */
export function placeText<K extends string>(
  reply: Reply,
  field: Field,
  record: { [P in K]?: string },
  property: K,
  value: string = field.value,
): boolean {
  if ((record[property] ?? value) !== value || markerOf(value) === 'empty') return false
  record[property] = value
  return traced(reply, field, record, property)
}

/** RIPE's `EU` counts, as in its RDAP; APNIC's `ZZ` means unknown. */
export function placeCountry(reply: Reply, field: Field, record: Network | Autnum): boolean {
  const code = field.value.toUpperCase()
  return /^(?!ZZ)[A-Z]{2}$/.test(code) && placeText(reply, field, record, 'country', code)
}

export function placeEvent(reply: Reply, field: Field, record: WhoisRecord, action: EventAction): boolean {
  const date = readDate(field.value, { timeZone: reply.timeZone })
  if (!date || record.events.some((event) => event.action === action)) return false
  const event = { action, date }
  record.events.push(event)
  return traced(reply, field, event)
}

export function remarkOf(record: WhoisRecord, title: string): { lines: string[] } {
  const known = record.remarks.find((remark) => remark.title === title)
  if (known) return known
  const remark = { title, lines: [] }
  record.remarks.push(remark)
  return remark
}

/** RFC 9632 §3: a network's remark may name its geofeed. */
export function placeRemark(reply: Reply, field: Field, record: WhoisRecord, title: string): true {
  if (!hasWords(field.value)) return traced(reply, field, record)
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
