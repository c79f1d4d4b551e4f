/** Finds each line's label. A known one is found with any separator, and an unknown one only with the registry's. */
import type { Separator } from '../dialect/definition.js'
import type { Dialect } from '../dialect/dialect.js'
import { type FieldName, type Labels, type Meaning, meaning } from '../dialect/labels.js'
import { brackets } from './brackets.js'
import { colons, equals, MAX_LABEL, type Pair, type Split } from './colons.js'
import { columns, spaced, strayColumns } from './columns.js'
import { exceedsWords, isComment, isOfSomeContact, isRule, type Line } from './tree.js'

export const SPLITS: Record<Separator, Split> = { colons, brackets, columns, equals }
const MAX_UNKNOWN_WORDS = 5
const HEADINGS: FieldName[] = [
  'role',
  'nameserver',
  'section',
  'address',
  'dnssec',
  'ds',
  'dnskey',
  'variant',
  'unmapped',
]
/** Brackets, a gap, a leader, a date, a name or a status. Most prose has none, and is spared the other separators. */
const MAY_BE_PARTED = /[[\t\d]| {2}|\. ?\.|\.[^ ]|tat[eu]|DNSSEC/
const STAMP = meaning('databaseUpdated')

function set(line: Line, pair: Pair, meant: Meaning | undefined): true {
  line.type = 'field'
  line.label = pair[0]
  line.value = pair[1]
  line.meaning = meant
  return true
}

function setIfKnown(line: Line, pair: Pair | undefined, labels: Labels): boolean {
  const meant = pair && labels(pair[0])
  return meant !== undefined && set(line, pair as Pair, meant)
}

function setIfSpaced(line: Line, text: string, labels: Labels): boolean {
  if (!setIfKnown(line, spaced(text, labels), labels)) return false
  // A sentence that does not say what was updated is the database's footer.
  if (/^(?:>+ )?last updated on$/i.test(line.label)) line.meaning = STAMP
  return true
}

/** A heading without a colon: `Technical Contact`, `Name servers`. */
function labelHeading(line: Line, labels: Labels): void {
  const { text } = line
  if (text.length > MAX_LABEL || /[.,@]|^[\d+](?!\p{Lo})/u.test(text)) return
  const meant = labels(text)
  if (meant && HEADINGS.includes(meant.field)) set(line, [text, ''], meant)
}

function labelLine(line: Line, { labels, separator }: Dialect): void {
  const text = line.text.charCodeAt(0) === 0x26 ? line.text.replace(/&[gl]t;/g, '').trim() : line.text
  const pair = separator === 'colons' ? colons(text, labels) : SPLITS[separator](text, labels)
  const isKnown =
    setIfKnown(line, pair, labels) ||
    (separator !== 'colons' && setIfKnown(line, colons(text, labels), labels)) ||
    (MAY_BE_PARTED.test(text) &&
      (setIfKnown(line, brackets(text, labels), labels) ||
        setIfKnown(line, strayColumns(text, labels), labels) ||
        setIfSpaced(line, text, labels)))
  if (isKnown) return
  if (!pair) labelHeading(line, labels)
  else if (!exceedsWords(pair[0], MAX_UNKNOWN_WORDS)) set(line, pair, undefined)
}

/** A comment may hold the database's time stamp, or the heading of the contact that follows it. */
function labelComment(line: Line, labels: Labels): void {
  const { text } = line
  if (text.length > 100 || !(text.endsWith(':') || text.includes('>>>'))) return
  const pair = colons(text, labels)
  const meant = pair && labels(pair[0])
  if (meant?.field === 'databaseUpdated' || meant?.field === 'role') set(line, pair as Pair, meant)
}

/** A heading in a comment counts only over a contact's fields, which further comments may precede. */
function headsContact(lines: Line[], at: number): boolean {
  const first = lines.slice(at + 1, at + 12).find((line) => !isComment(line))
  return first !== undefined && (isOfSomeContact(first) || first.meaning?.owner === lines[at]?.meaning?.owner)
}

/** Labels the lines, and returns them without the rules that underline headings. */
export function labelLines(lines: Line[], dialect: Dialect): Line[] {
  const kept: Line[] = []
  const commentHeads: number[] = []
  let isAfterHeading = false
  for (const line of lines) {
    if (isAfterHeading && !line.isAfterBreak && line.text.length > 2 && isRule(line)) continue
    if (!isComment(line)) labelLine(line, dialect)
    else {
      labelComment(line, dialect.labels)
      if (line.meaning?.field === 'role') commentHeads.push(kept.length)
    }
    isAfterHeading = line.type === 'field' && line.value === ''
    kept.push(line)
  }
  for (const at of commentHeads) if (!headsContact(kept, at)) (kept[at] as Line).label = ''
  if (commentHeads.length > 0 || dialect.relabel) {
    dialect.relabel?.(kept)
    for (const line of kept) {
      line.type = line.label === '' ? 'text' : 'field'
      if (line.label === '') line.meaning = undefined
    }
  }
  return kept
}
