/** The ways a line parts its label from its value. */
import type { RegistryDefinition } from '../definition.js'
import type { Labels, Meaning } from './labels.js'
import { exceedsWords } from './lines.js'

export interface Pair {
  label: string
  value: string
  /** Absent for a label that is not known. */
  meaning: Meaning | undefined
}

type Layout = NonNullable<RegistryDefinition['layout']>
type Split = (text: string) => [label: string, value: string] | undefined

const MAX_LABEL = 48
/** .hk explains a label in brackets. */
const MAX_EXPLAINED_LABEL = 200
const DATE_OR_ADDRESS = /\d{4}|\d[-/.]\d|@/
const LEADER = /^(?::|\.{2,}|(?:\. ){2,}\.?)/

const colons: Split = (text) => {
  const at = text.indexOf(':')
  if (at < 1 || (at > MAX_LABEL && (at > MAX_EXPLAINED_LABEL || text[at - 1] !== ')'))) return undefined
  const before = text.charCodeAt(at - 1)
  const label = text.slice(0, at)
  const value = text.slice(at + 1)
  const isInNumber = before >= 48 && before <= 57 && (DATE_OR_ADDRESS.test(label) || /^\d\d:\d\d/.test(value))
  if (isInNumber || value.startsWith('//')) return undefined
  return [label, (value[0] === '.' || value[0] === ':' ? value.replace(LEADER, '') : value).trim()]
}

function splitAt(pattern: RegExp): Split {
  return (text) => {
    const match = pattern.exec(text)
    return match?.[1] ? [match[1], text.slice(match[0].length).trim()] : undefined
  }
}

const SPLITS: Record<Layout, Split> = {
  colons,
  brackets: splitAt(/^(?:[a-z]\.? {1,3})?\[([^\s\]][^\]]{0,47})\]/),
  // Prose has two spaces after a full stop.
  columns: splitAt(/^([^\t:,]{0,31}?[^\s:,.;)])(?:\t| {2}|\.{3,})/),
  equals: splitAt(/^([^=:]{1,48})=/),
}

/** `Record created on 2005-04-15`, and .kg's `Domain EXAMPLE.KG`. */
const sentence = splitAt(
  /^(?:>+ )?((?:record|registered|domain|last|expires|created)(?: [a-z]{2,9}){0,3}? (?:on|at)(?= )|domain(?= \S+\.\w+(?: +\(\w+\))?$)|informations? about(?= '))/i,
)

const DATES = ['created', 'changed', 'expires']
const STAMP: Meaning = { field: 'databaseUpdated', owner: undefined, isOfContact: false }

function known(split: Split, text: string, labels: Labels): Pair | undefined {
  const parts = split(text)
  const meaning = parts && labels(parts[0])
  return meaning && { label: parts[0], value: parts[1], meaning }
}

function fromSentence(text: string, labels: Labels): Pair | undefined {
  const pair = known(sentence, text, labels)
  if (!pair?.meaning || !DATES.includes(pair.meaning.field)) return pair
  if (!/\d/.test(pair.value)) return undefined
  // A sentence that does not say what was updated is the database's footer (.ru, .th).
  return /^last/i.test(pair.label) ? { ...pair, meaning: STAMP } : pair
}

/** A line's label and value. A known label is found in any layout; an unknown one only in `layout`. */
export function readPair(text: string, labels: Labels, layout: Layout): Pair | undefined {
  const parts = SPLITS[layout](text)
  const meaning = parts && labels(parts[0])
  if (meaning) return { label: parts[0], value: parts[1], meaning }
  const found =
    (layout === 'colons' ? undefined : known(colons, text, labels)) ??
    (text.length > 200
      ? undefined
      : (known(SPLITS.brackets, text, labels) ?? fromSentence(text, labels) ?? known(SPLITS.columns, text, labels)))
  if (found || !parts || exceedsWords(parts[0], 5)) return found
  return { label: parts[0], value: parts[1], meaning: undefined }
}

const HEADINGS = ['role', 'nameserver', 'section', 'address', 'dnssec', 'variant', 'unmapped']

/** A heading without a colon: `Technical Contact`, `Name servers`. */
export function readHeading(text: string, labels: Labels): Pair | undefined {
  if (text.length > MAX_LABEL || /[.,@]|^[\d+](?!\p{Lo})/u.test(text)) return undefined
  const meaning = labels(text)
  return meaning && HEADINGS.includes(meaning.field) ? { label: text, value: '', meaning } : undefined
}
