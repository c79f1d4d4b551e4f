/** A member of the RDAP answer, in words. */
import type { JCardProperty, RdapEvent, RdapNotice, RdapResponse } from '../../rdap/types.js'
import { isEvent, isRemark, isTerms, memberAt } from './answer.js'

/** RFC 6350 §6.3.1. */
const ADDRESS_PARTS = ['post office box', 'extended address', 'street', 'city', 'region', 'postal code', 'country']

/** The month in words shows a swapped day and month. The day is the one written, whatever the offset. */
function dayInWords(date: string): string {
  return new Date(date.slice(0, 10)).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' })
}

/** The parts of an address that the line holds, or all of them where none is written as the answer has it. */
function addressInWords([, { label, cc }, , value]: JCardProperty, text: string): string {
  const named = (name: string, parts: string | string[] = []): string[][] =>
    [parts].flat().flatMap((part) => (part ? [[name, part]] : []))
  const parts = [
    ...ADDRESS_PARTS.flatMap((name, index) => named(name, value[index])),
    ...named('label', label?.split('\n')),
    ...named('cc', cc),
  ]
  const own = parts.filter(([, part]) => text.includes(part as string))
  const longest = own.filter(([, part = '']) => !own.some(([, other = '']) => other !== part && other.includes(part)))
  return (longest.length > 0 ? longest : parts).map(([name, part]) => `${name} ${JSON.stringify(part)}`).join(', ')
}

function propertyInWords(property: JCardProperty, text: string): string {
  const [name, { type }, , value] = property
  if (name === 'adr') return addressInWords(property, text)
  return `${name === 'tel' ? type : name} ${JSON.stringify(value)}`
}

/** JSON with a space after each comma and colon, so that it can be wrapped. */
function spacedJson(value: unknown): string {
  return JSON.stringify(value, undefined, 1).replace(/(,?)\n */g, (_, comma: string) => comma && ', ')
}

/** A member that many lines went into is not repeated beside each of them. */
const MAX_JSON = 2000
const lengths = new WeakMap<object, number>()

function isLong(member: unknown): boolean {
  if (typeof member !== 'object' || member === null) return false
  const length = lengths.get(member) ?? JSON.stringify(member).length
  lengths.set(member, length)
  return length > MAX_JSON
}

/** `text` is the line that the member was read from. */
export function memberInWords(body: RdapResponse, path: string, text: string): string {
  const member = memberAt(body, path)
  if (isTerms(path)) return 'the terms'
  if (isRemark(path)) return `the remark ${JSON.stringify((member as RdapNotice).title)}`
  if (isEvent(path)) {
    const { eventAction, eventDate } = member as RdapEvent
    return `${eventAction} ${dayInWords(eventDate)} (${eventDate})`
  }
  const isWholeObject = path === '$' || (typeof member === 'object' && member !== null && 'objectClassName' in member)
  if (isWholeObject) return 'no value of its own'
  if (isLong(member)) return 'part of a long value'
  if (/\.vcardArray\[1\]\[\d+\]$/.test(path)) return propertyInWords(member as JCardProperty, text)
  if (path.endsWith('.vcardArray')) {
    const [, properties] = member as [string, JCardProperty[]]
    return properties.flatMap((item) => (item[0] === 'version' ? [] : propertyInWords(item, text))).join(', ')
  }
  return spacedJson(member ?? null)
}
