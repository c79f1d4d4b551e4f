/** ARIN's summary lines to records. */
import { type Autnum, type Contact, type Network, newContact } from '../../record.js'
import { placePart } from '../common/contacts.js'
import { keepUnmapped, placeAll, traced } from '../common/place.js'
import { type AsRange, activeAutnum, activeNetwork, readAsRange, readRange } from '../common/ranges.js'
import type { Reply } from '../common/reply.js'
import { placeEntityPart } from './arin-records.js'
import type { Summary } from './arin-sections.js'

const AS_NAME_AND_NUMBERS = /^(?:(\S*[^\d\s]\S*) +)?(\d+(?: - \d+)?)$/

export function isEntitySummary({ handle, rest }: Summary): boolean {
  return !/^NET6?-/.test(handle) && !(/^AS\d+$/.test(handle) && rest !== '')
}

/** A resource's holder and its own name. */
export function namesIn({ name, handle, rest }: Summary): { holder: string; own: string | undefined } {
  if (!handle.startsWith('NET')) return { holder: name, own: AS_NAME_AND_NUMBERS.exec(rest)?.[1] }
  const space = name.lastIndexOf(' ')
  return { holder: name.slice(0, space + 1).trim(), own: name.slice(space + 1) }
}

export function numbersIn({ handle, rest }: Summary): AsRange | undefined {
  return /^AS\d+$/.test(handle) ? readAsRange(AS_NAME_AND_NUMBERS.exec(rest)?.[2] ?? '') : undefined
}

/** `Holder NETNAME (NET-192-0-2-0-1) 192.0.2.0 - 192.0.2.255`, or `Holder (AS64496) ASNAME 64496` */
export function summaryResource(reply: Reply, summary: Summary): Network | Autnum | undefined {
  const { field, handle, rest } = summary
  const [range, numbers] = [readRange(rest), numbersIn(summary)]
  const resource = range ? activeNetwork(range, handle) : numbers && { ...activeAutnum(numbers), handle }
  if (!resource) return undefined
  const { holder: name, own } = namesIn(summary)
  resource.name = own
  const holder: Contact = { ...newContact(['registrant']), kind: 'org' }
  if (name && !placeEntityPart(reply, { ...field, value: name }, holder, 'name')) keepUnmapped(reply, field, resource)
  if (name) resource.contacts.push(holder)
  traced(reply, field, resource, 'first')
  return resource
}

/** `Name (HANDLE)`, and for a person or role its addresses and numbers. */
export function summaryContact(reply: Reply, { field, name, handle, rest }: Summary): Contact {
  const contact = { ...newContact(), handle }
  const isPlaced = (word: string): boolean =>
    placePart(reply, field, contact, word.includes('@') ? 'email' : 'phone', word)
  placeAll(reply, [field], contact, () => {
    const words = rest.split(/[\s,]+/).filter(Boolean)
    const isNamed = placeEntityPart(reply, { ...field, value: name }, contact, 'name')
    return words.filter(isPlaced).length === words.length && isNamed
  })
  return contact
}
