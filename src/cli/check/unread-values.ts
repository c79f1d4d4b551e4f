/** A line whose label is known as a date's, a status's or a name server's, and whose value did not reach the record. */
import type { Dialect } from '../../../parsers/domains/dialect/dialect.js'
import { actionOf } from '../../../parsers/domains/fields/record-draft.js'
import { UNREAD_DATE } from '../../../parsers/domains/fields/writer.js'
import { readDate } from '../../../parsers/values/dates.js'
import { readHostLine } from '../../../parsers/values/hosts.js'
import { canonicalIp } from '../../../parsers/values/ip.js'
import type { StatusWord } from '../../../parsers/values/status-words.js'
import { UNMAPPED_TITLE } from '../../rdap/common.js'
import type { RdapDomain, RdapResponse } from '../../rdap/types.js'
import { hasRemark, isEvent, isGiven, isStatus, STATUS_REMARK } from './answer.js'
import type { CheckedLine, Parsed } from './lines.js'
import { hasDate } from './shapes.js'

const quoted = (words: string[]): string => words.map((word) => `"${word}"`).join(', ')
const keepAsText = (label: string): string => `map "${label}" to "remark" to keep it as text`

function dateAdvice({ label, value }: Parsed, { dateOrder, timeZone, months }: Dialect): string {
  const other = dateOrder === 'day-first' ? 'month-first' : 'day-first'
  const isReadAs = (order: Dialect['dateOrder']): boolean => !!readDate(value, { timeZone, dateOrder: order })
  if (!dateOrder && (isReadAs('day-first') || isReadAs('month-first')))
    return 'It could be read in more than one order. Set "dateOrder" to "day-first" or "month-first".'
  if (dateOrder && isReadAs(other)) return `It is no date under "dateOrder": "${dateOrder}". Try "${other}".`
  // A word is the month if the date can be read with a known month in its place.
  const month = value
    .slice(0, 100)
    .match(/[\p{L}\p{M}]{2,}/gu)
    ?.find((word) => readDate(value.replace(word, 'jan'), { timeZone }) && !readDate(`1 ${word} 2000`))
  if (month && !months?.some((name) => name.toLowerCase() === month.toLowerCase()))
    return `The month "${month}" is not known. List the twelve names under "months", and check "encoding" if it looks wrong.`
  return `Its form is not known, or there is no such day. Have the server print it as 2031-04-05, or ${keepAsText(label)}.`
}

/** A known word with more words after it gives a status, and the rest is lost. Brackets and a dash add a gloss. */
function isKnownStatus({ word, statuses }: StatusWord, dialect: Dialect): boolean {
  if (!statuses) return false
  const head = word.replace(/\(.*| - \S+ .*/, '')
  // With no spaces, a word can be known only as a whole.
  const isWhole = (text: string): boolean => dialect.statusWords(text.replace(/\s/g, '')).every((item) => item.statuses)
  return dialect.isOwnStatus(word) || head.split(' - ').every(isWhole)
}

function statusMessage({ value }: Parsed, dialect: Dialect): string | undefined {
  const unknown = dialect.statusWords(value).filter((word) => !word.isExact && !isKnownStatus(word, dialect))
  if (unknown.length === 0) return undefined
  const words = quoted(unknown.map(({ word }) => word))
  return `The status ${words} is not known. Add it to "statuses" with the RDAP statuses that it stands for, or with [] for none.`
}

/** The words after a line's first host that look like another, or like an address, and were not taken. */
function hostsLeftOut(value: string): string[] {
  const found = readHostLine(value)
  if (!found?.hasRest) return []
  const taken = new Set(found.items.map(({ name, address }) => name ?? address))
  const isTaken = (word: string): boolean => taken.has(canonicalIp(word) ?? readHostLine(word)?.items[0]?.name)
  const looksLikeOne = (word: string): boolean =>
    /^[^.]+\.+[^.]|:.*:|^d?ns\d*$/i.test(word) && !hasDate(word) && !/^\d\d:\d\d:\d\d$/.test(word)
  return value.split(/[\s,;|()[\]<>"]+/).filter((word) => looksLikeOne(word) && !isTaken(word))
}

function hostMessage({ fate }: CheckedLine, { label, value, field }: Parsed): string | undefined {
  const advice = `Correct it at the server, or ${keepAsText(label)}.`
  if (fate === 'unused' && !readHostLine(value))
    return `"${value}" was not read, since it is not ${field === 'ip' ? 'an IP address' : 'a host name'}. ${advice}`
  const left = hostsLeftOut(value)
  return left.length > 0 ? `${quoted(left)} was not read as a name server or its address. ${advice}` : undefined
}

/** A label that does not say whose it is goes with the contact above it, which may leave the domain with none. */
export function takenByContact(line: CheckedLine, parsed: Map<number, Parsed>, body: RdapResponse): string | undefined {
  const { field, label, hasOwner } = parsed.get(line.number) ?? {}
  const isOfContact = (path: string): boolean => path.startsWith('$.entities') && (isEvent(path) || isStatus(path))
  if (!field || hasOwner || (field !== 'status' && !actionOf(field)) || !line.members.some(isOfContact))
    return undefined
  if ((body as RdapDomain).objectClassName !== 'domain' || isGiven(field, body)) return undefined
  // A domain that has its own date of creation may never have changed, and what several contacts have is their own.
  if (field === 'changed' && isGiven('created', body)) return undefined
  const others = (body as RdapDomain).entities?.filter((entity) => isGiven(field, entity)) ?? []
  if (others.length > 1) return undefined
  return `This went to a contact, and the domain has no "${field}". If it is the domain's, map "${label}" to "domain.${field}". If not, ${keepAsText(label as string)}.`
}

export function unreadValue(
  line: CheckedLine,
  parsed: Parsed,
  dialect: Dialect,
  body: RdapResponse,
): string | undefined {
  const { field, label, value } = parsed
  if (field === undefined || field === 'databaseUpdated' || value === '') return undefined
  if (field === 'status' && hasRemark(body, line.members, STATUS_REMARK)) return statusMessage(parsed, dialect)
  if (field === 'nameserver' || field === 'host' || field === 'ip') return hostMessage(line, parsed)
  if (hasRemark(body, line.members, UNREAD_DATE)) return `This date was not read. ${dateAdvice(parsed, dialect)}`
  if (!actionOf(field) || line.fate !== 'unused' || !hasRemark(body, line.members, UNMAPPED_TITLE)) return undefined
  return `This date was not read: another line gave "${field}" first, or it stands in a block that has no such date. Map "${label}" to another date, or to "remark" to keep it as text.`
}
