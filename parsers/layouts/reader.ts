/**
 * Walks a reply and decides whose each line is. Registries group a contact's lines in three ways, often mixed:
 * by a role in each label (ICANN), under a heading (indented or not), or in a paragraph joined by handle (RPSL).
 */

import type { Cursor } from './cursor.js'
import { readField } from './fields.js'
import type { Meaning } from './labels.js'
import { exceedsWords, type Line } from './lines.js'
import { type Pair, readHeading, readPair } from './pairs.js'
import { withoutMarks } from './terms.js'
import { continuesContact, continuesValue, continueValue, PROSE_WORDS, readLoose, readUnknown } from './unlabelled.js'

export function walk(at: Cursor, lines: Line[]): void {
  let endsParagraph = false
  for (const line of lines) {
    // A comment mark alone (.lt) and RPSL's last attribute part paragraphs as a blank line does.
    if (endsParagraph) line.isAfterBreak = true
    endsParagraph = line.text === '%' || line.text === '#' || line.text.startsWith('source:')
    leaveBlock(at, line)
    const isData = readLine(at, line)
    if (isData) at.terms.isOpen = false
    else addTerms(at, line)
    at.endsInData = isData
  }
  for (const draft of at.drafts) draft.finish()
}

/** An indented block ends where its indent does, and any other at a blank line. */
function leaveBlock(at: Cursor, line: Line): void {
  const { block } = at
  at.lapsed = undefined
  if (!block) return
  const isDeeper = line.indent > block.opener.indent
  const isHeaded = block.kind === 'heading' || block.kind === 'hosts' || block.kind === 'domain'
  if (isHeaded && block.size === 0) block.isIndented = isDeeper
  else if (block.isIndented ? !isDeeper : line.isAfterBreak) {
    const mayGoOn = block.kind !== 'named' || block.size > 0 || block.opener.isAfterBreak
    if (!block.isIndented && mayGoOn) at.lapsed = block
    at.block = undefined
  }
}

function addTerms(at: Cursor, line: Line): void {
  at.terms.add(line)
  // A rule under a heading does not part it from its lines.
  const awaitsHosts = at.pending?.size === 0 && at.pending.pair.meaning?.field === 'nameserver'
  if (at.terms.isOpen || (line.isAfterBreak && !awaitsHosts)) at.pending = undefined
}

/** False for legal text. */
function readLine(at: Cursor, line: Line): boolean {
  const { text } = line
  const { labels, definition } = at.sheet.dialect
  const isInside = at.pending !== undefined && line.indent > at.pending.line.indent
  if (!isInside && (text[0] === '%' || text[0] === '#' || text.startsWith('[ '))) return readComment(at, line)
  if (isInside && at.pending?.pair.meaning?.field === 'dnskey') return continueValue(at, line)
  const pair = readPair(
    text.startsWith('&gt;') ? text.replaceAll('&gt;', '') : text,
    labels,
    definition.layout ?? 'colons',
  )
  if (pair?.meaning?.field === 'terms') return false
  if (pair?.meaning && !isProse(at, pair, line)) return readField(at, pair, pair.meaning, line)
  if (!pair && !isBareValue(at, line)) {
    const heading = at.terms.isOpen && !line.isAfterBreak ? undefined : readHeading(text, labels)
    if (heading?.meaning) return readField(at, heading, heading.meaning, line)
  }
  const isLabelled = pair !== undefined && (pair.value === '' || /:\s/.test(text) || !text.includes(':'))
  if (continuesValue(at, line, isLabelled)) return true
  if (!isLabelled && continuesContact(at, line)) return true
  if (pair) return readUnknown(at, pair, line)
  return readLoose(at, line)
}

/** Comments hold .ua's headings and .uz's time stamp. */
function readComment(at: Cursor, line: Line): boolean {
  const { text } = line
  if (text.length > 100 || !(text.endsWith(':') || text.includes('>>>'))) return false
  const pair = readPair(withoutMarks(text), at.sheet.dialect.labels, 'colons')
  const field = pair?.meaning?.field
  const isHeading = field === 'role' && line.isAfterBreak && at.draft.record.name !== ''
  return pair?.meaning && (isHeading || field === 'databaseUpdated') ? readField(at, pair, pair.meaning, line) : false
}

/** Wrapped legal text can start a line with a word that is also a label. */
function isProse(at: Cursor, { meaning, value, label }: Pair, line: Line): boolean {
  const { field, owner, isOfContact } = meaning as Meaning

  if (owner && field !== 'role') return false
  const isInText = at.terms.isOpen && !line.isAfterBreak
  if (field === 'remark') return isInText || at.isStamped
  if (isOfContact || field === 'contact') return !at.block && (at.isStamped || (isInText && at.wanted === 'domain'))
  return isInText && (exceedsWords(value, PROSE_WORDS) || (value === '' && label === label.toLowerCase()))
}

/** In a contact without labels, "Domain Administrator" is a name and not a heading. */
function isBareValue(at: Cursor, line: Line): boolean {
  const { block, pending } = at
  if (block?.kind === 'heading') return block.isIndented || (block.size === 0 && !line.isAfterBreak)
  return pending !== undefined && line.indent > pending.line.indent && !line.isAfterBreak
}
