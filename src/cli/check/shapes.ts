/** What a line looks like to a person, whatever the definition made of it. It is never used to read a value. */
import type { Separator } from '../../../parsers/domains/dialect/definition.js'
import type { Labels } from '../../../parsers/domains/dialect/labels.js'
import { brackets } from '../../../parsers/domains/layouts/brackets.js'
import { colons, equals, type Split } from '../../../parsers/domains/layouts/colons.js'
import { columns } from '../../../parsers/domains/layouts/columns.js'
import { readHostLine } from '../../../parsers/values/hosts.js'
import { withoutMarks } from '../../../parsers/values/legal-text.js'

export interface Shape {
  /** Empty where the line is a value alone. */
  label: string
  value: string
  /** Absent where the label is only the words before a date or a host. */
  separator?: Separator
}

const SPLITS: [Separator, Split][] = [
  ['equals', equals],
  ['brackets', brackets],
  ['colons', colons],
  ['columns', columns],
]
const MAX_LINE = 200
const MAX_LABEL_WORDS = 6
/** After a date: a weekday, a zone or a short note. */
const MAX_WORDS_AFTER_DATE = 3

const YEAR = String.raw`(?:19|20)\d\d`
/** Any word, since the month's name may be the very thing that the definition lacks. */
const MONTH = String.raw`[\p{L}\p{M}]{3,15}`
const IN_DIGITS = [
  String.raw`${YEAR} ?[-/.年년] ?\d\d? ?[-/.月월] ?\d\d?`,
  String.raw`\d\d?[-/.] ?\d\d?[-/.] ?${YEAR}`,
  String.raw`\d\d[-/.]\d\d[-/.]\d\d`,
  String.raw`${YEAR}[01]\d[0-3]\d(?:\d{6})?`,
]
const IN_WORDS = [
  String.raw`\d\d?(?:-?\p{L}{1,2}|\.)?[-/ ](?:de |of )?${MONTH}[.,]?[-/ ](?:de )?${YEAR}`,
  String.raw`\d\d?-${MONTH}-\d\d`,
  String.raw`${MONTH}\.?[- ]\d\d?(?:\p{L}{2})?,?[- ](?:[\d:]{5,8} (?:\S{1,9} )?)?${YEAR}`,
  String.raw`${YEAR}[-/.] ?${MONTH}[-/. ]\d\d?`,
]
/** Not as a part of a telephone number, an address or a URL. */
const alone = (forms: string[]): RegExp =>
  new RegExp(String.raw`(?<![\p{L}\d/+-]|\d\.)(?:${forms.join('|')})(?![-/.]?\d)`, 'u')
const DATE = alone([...IN_DIGITS, ...IN_WORDS])
const DATE_IN_DIGITS = alone(IN_DIGITS)
const TIME = /\d\d?:\d\d/
const SITE = /^(?:www\d?|web|whois|rdap)\./
const SERVER_NAME = /^(?:[a-z]{0,8}ns|[\w-]*\d)[\w-]*\.|\.d?ns\./

export function wordCount(text: string): number {
  return text.split(' ').filter((word) => /\p{L}{2}/u.test(word)).length
}

export const hasDate = (text: string): boolean => DATE.test(text)

/** A date with next to nothing around it. */
export function isDate(value: string): boolean {
  const found = DATE.exec(value)
  if (!found || wordCount(value.slice(0, found.index)) > 1) return false
  return wordCount(value.slice(found.index + found[0].length)) <= MAX_WORDS_AFTER_DATE
}

/** Streets are named after days, as in "Avenida 9 de Julio 1925", but never with a time or in digits. */
export const mayBeStreet = (value: string): boolean => !DATE_IN_DIGITS.test(value) && !TIME.test(value)

/** The names in a value that is nothing but hosts and their addresses, and is not a web site. */
export function hostsIn(value: string): string[] {
  const found = readHostLine(value)
  const names = found?.items.flatMap(({ name }) => name ?? []) ?? []
  const [first] = names
  if (!found || found.hasRest || first === undefined || SITE.test(first)) return []
  return names.length < found.items.length || first.split('.').length > 2 ? names : []
}

/** It has glue, or is named as name servers are. */
export function isSurelyServer(value: string): boolean {
  const items = readHostLine(value)?.items ?? []
  return items.some(({ name, address }) => address !== undefined || SERVER_NAME.test(name ?? ''))
}

function bySeparator(text: string, labels: Labels): Shape | undefined {
  for (const [separator, split] of SPLITS) {
    const [label, value] = split(text, labels) ?? []
    if (label === undefined || value === undefined || hasDate(label) || hostsIn(label).length > 0) continue
    if (/\p{L}/u.test(label) && !label.includes('://')) return { label: label.trim(), value, separator }
  }
  return undefined
}

function byValue(text: string): Shape {
  const at = DATE.exec(text)?.index ?? /(?<!\S)[^\s.]+\.[^\s.]/.exec(text)?.index ?? 0
  return { label: text.slice(0, at).trim(), value: text.slice(at) }
}

/** Undefined for a line that is too long to be a field. */
export function shapeOf(line: string, labels: Labels): Shape | undefined {
  const text = withoutMarks(line)
  if (text.length > MAX_LINE) return undefined
  const { label, value, separator } = bySeparator(text, labels) ?? byValue(text.replace(/\s+/g, ' '))
  const words = label.replace(/\.{2,}|\s+/g, ' ').trim()
  return wordCount(words) > MAX_LABEL_WORDS ? undefined : { label: words, value: value.replace(/\s+/g, ' '), separator }
}
