/** What a value looks like, whatever its label. */
import type { Query } from '../../parsers/parser.js'
import { readEmail, readPhone } from '../../parsers/values/contacts.js'
import { DATE_ORDERS, readDate } from '../../parsers/values/dates.js'
import { readHostLine, readHostName } from '../../parsers/values/hosts.js'
import { exactStatus } from '../../parsers/values/statuses.js'

/** No name, date or list of hosts is longer. */
const MAX_VALUE = 400
const MAX_EXCERPT = 60
const WORD = /[\p{L}\p{M}]{3,}/u

/** Text on one line, and short enough to quote. */
export function excerpt(text: string, limit: number = MAX_EXCERPT): string {
  const letters = [
    ...text
      .replace(/\s+/g, ' ')
      .trim()
      .slice(0, 2 * limit + 2),
  ]
  return letters.length > limit ? `${letters.slice(0, limit).join('')}...` : letters.join('')
}

/** The domain or host that a value names, with at most a note in brackets after it. */
export function nameIn(value: string): string | undefined {
  const word = value.length > MAX_VALUE ? undefined : /^["']?([^\s"'(]+)["']?(?:\s*\([^()]*\))?$/.exec(value)?.[1]
  return word && readHostName(word)
}

/** Whether the value is the name or handle that was asked for, or one that a search's pattern starts. */
export function isAskedFor(value: string, { type, key }: Query): boolean {
  if (type === 'search') return value.toLowerCase().startsWith(key.toLowerCase().replace(/\*.*/, ''))
  return value.toLowerCase() === key.toLowerCase() || (type !== 'entity' && nameIn(value) === key)
}

/** The hosts of a value that starts with one. */
export function hostsIn(value: string): string[] {
  const items = value.length > MAX_VALUE ? [] : (readHostLine(value)?.items ?? [])
  return items[0]?.name ? items.flatMap(({ name }) => name ?? []) : []
}

export function isAddresses(value: string): boolean {
  const line = value.length > MAX_VALUE ? undefined : readHostLine(value)
  return line?.hasRest === false && line.items.length > 0 && line.items.every(({ address }) => address)
}

const isReadable = (text: string): boolean => DATE_ORDERS.some((dateOrder) => readDate(text, { dateOrder }))

/** A date in a form that can be read. Where its month is not known, `month` is that word and `text` has January. */
export function dateIn(value: string): { text: string; month?: string } | undefined {
  if (value.length > MAX_VALUE || !/\d/.test(value)) return undefined
  if (isReadable(value)) return { text: value }
  const text = value.replace(WORD, 'jan')
  return text !== value && isReadable(text) ? { text, month: WORD.exec(value)?.[0] } : undefined
}

/** In words for the person who is to place its label. */
export function kindOf(value: string, query: Query): string {
  if (query.type !== 'search' && isAskedFor(value, query))
    return query.type === 'entity' ? 'the handle asked for' : 'the name asked for'
  if (value.length > MAX_VALUE) return 'text'
  if (dateIn(value)) return 'a date'
  if (isAddresses(value)) return 'an IP address'
  if (/^https?:\/\/\S+$/i.test(value)) return 'a URL'
  if (hostsIn(value).length > 0) return 'a host name'
  if (readEmail(value)) return 'an e-mail address'
  if (/^\d+$/.test(value)) return 'a number'
  if (value.startsWith('+') && readPhone(value)) return 'a phone number'
  if (exactStatus(value)) return 'a status'
  return /^(?=.*\d)(?=.*[A-Z])[A-Z\d_:-]+$/.test(value) ? 'a handle' : 'text'
}
