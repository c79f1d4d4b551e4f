/** Lines with no known label: the rest of a value, a contact in free text, unmapped data or legal text. */

import { addToContact } from '../reading/contact-fields.js'
import { ACTIONS } from '../reading/draft.js'
import { titleOf } from '../reading/sheet.js'
import { readHostLine, readHostName } from '../values/hosts.js'
import { markerOf } from '../values/privacy.js'
import { readStatusWords } from '../values/status-words.js'
import { type Cursor, isInObject, type Pending } from './cursor.js'
import { readField, setAside } from './fields.js'
import type { Field } from './labels.js'
import { exceedsWords, type Line } from './lines.js'
import type { Pair } from './pairs.js'
import { withoutMarks } from './terms.js'

/** A line of more words than this is a sentence. */
export const PROSE_WORDS = 9
const ADDRESS_FIELDS: Field[] = ['address', 'street', 'localAddress']
const LIST_FIELDS: Field[] = ['status', 'ds', 'dnskey', 'variant', 'remark', 'unmapped', 'ip', 'text']

/** Whether a line with no known label is the value of the label before it, or more of it. If so, it is read. */
export function continuesValue(at: Cursor, line: Line, isLabelled: boolean): boolean {
  const { pending } = at
  if (!pending) return false
  const field = pending.pair.meaning?.field ?? 'unmapped'
  if (line.isAfterBreak && pending.size > 0) {
    if (field === 'status') {
      const isItem = line.indent === pending.itemIndent && !isLabelled && !exceedsWords(line.text, 4)
      return isItem && continueValue(at, line)
    }
    // Of the rest, only a host outlasts a blank line, and not one that may be a site's name in the footer.
    const [first, second] = (field === 'nameserver' && readHostLine(line.text)?.items) || []
    const name = first?.name
    const isListed =
      name !== undefined &&
      (line.indent > pending.line.indent || second?.address !== undefined || at.draft.hasSiblingOf(name))
    return isListed && continueValue(at, line)
  }
  const isDeeper = line.indent > pending.line.indent + (line.isAfterBreak ? 1 : 0)
  if (field === 'role' || field === 'contact' || field === 'section') return false
  if (field === 'nameserver' && readHostLine(line.text)?.items.length) return continueValue(at, line)
  if (isLabelled) return false
  if (ADDRESS_FIELDS.includes(field)) {
    const isNext = !line.isAfterBreak && !exceedsWords(line.text, PROSE_WORDS) && withoutMarks(line.text) !== ''
    return (isDeeper || isNext) && continueValue(at, line)
  }
  if (isDeeper)
    return (pending.size === 0 || field === 'nameserver' || LIST_FIELDS.includes(field)) && continueValue(at, line)
  // With no indent to go by, the value must show what it is.
  const fits = field === 'domain' ? readHostName(line.text) : field in ACTIONS && at.sheet.readDate(line.text)
  return pending.size === 0 && Boolean(fits) && continueValue(at, line)
}

export function continueValue(at: Cursor, line: Line): boolean {
  const pending = at.pending as Pending
  const { label, meaning } = pending.pair
  if (!meaning || meaning.field === 'unmapped') {
    if (pending.size === 0) at.sheet.unmapped(at.subject(), pending.line)
    at.sheet.unmapped(at.subject(), line)
  } else {
    const isOwnBlock = at.block?.opener === pending.line && at.block.contact !== undefined
    if (isOwnBlock) return continuesContact(at, line)
    const field = meaning.owner && meaning.field === 'address' && pending.size > 0 ? 'text' : meaning.field
    // A value that ends up in a remark needs its label there.
    const text = pending.size === 0 ? `${pending.line.text} ${line.text}` : line.text
    const next = { ...line, text, isAfterBreak: false }
    readField(at, { label, value: line.text, meaning }, field === meaning.field ? meaning : { ...meaning, field }, next)
  }
  pending.size++
  if (line.indent > pending.line.indent) pending.itemIndent = line.indent
  at.pending = pending
  return true
}

/** Whether a line with no label is one of the open contact's. If so, it is read. */
export function continuesContact(at: Cursor, line: Line): boolean {
  const { block } = at
  if (!block?.contact || block.kind === 'object' || /^[-=_]+$/.test(line.text)) return false
  const isDeeper = line.indent > block.opener.indent
  const isPlaceholder = block.size === 0 && markerOf(line.text.slice(0, 200)) === 'removed'
  const isLoneMarker = isPlaceholder && !exceedsWords(line.text, 3)
  if (!isDeeper && ((line.isAfterBreak && !isLoneMarker) || at.terms.isOpen)) return false
  if (!isDeeper && exceedsWords(line.text, PROSE_WORDS + 5) && !isPlaceholder) return false
  const followsName = block.opener.isAfterBreak && at.pending?.line === block.opener
  if (block.kind === 'named' && !isDeeper && !followsName) return false
  block.size++
  if (!setAside(at, 'text', line.text, line)) addToContact(at.sheet, block.contact, 'text', '', line.text, line)
  return true
}

/** A line with no label is data if it is short and indented among data. */
export function readLoose(at: Cursor, line: Line): boolean {
  const isAmongData = at.endsInData && !line.isAfterBreak && !at.isStamped && line.indent > 0
  if (
    isAmongData &&
    !exceedsWords(line.text, line.text.includes('://') ? 4 : PROSE_WORDS) &&
    withoutMarks(line.text) !== ''
  ) {
    at.sheet.unmapped(at.subject(), line)
    return true
  }
  at.loose.push(line)
  return false
}

/** A line with a label that is not known is data only among data. */
export function readUnknown(at: Cursor, pair: Pair, line: Line): boolean {
  const isInText = at.terms.isOpen && !line.isAfterBreak
  const isAmongData = at.endsInData && !line.isAfterBreak
  const isBeforeRecord = at.draft.record.name === '' && !at.block
  if (!isAmongData && (isInText || at.isStamped || isBeforeRecord || exceedsWords(pair.value, PROSE_WORDS)))
    return false
  if (line.text[0] === '>' || (at.isStamped && exceedsWords(pair.value, PROSE_WORDS))) return false
  if (at.lapsed && isInObject(at.lapsed)) at.block = at.lapsed
  at.pending = { pair: { ...pair, meaning: undefined }, line, size: pair.value === '' ? 0 : 1 }
  if (at.block && at.block.kind !== 'named') at.block.size++
  if (isSetFlag(at, pair)) at.draft.add('status', '', titleOf(pair.label), line)
  else if (pair.value !== '') at.sheet.unmapped(at.subject(), line)
  return true
}

/** `Locked: Yes`: the label is the status. */
function isSetFlag(at: Cursor, { label, value }: Pair): boolean {
  if (!/^(?:yes|true|locked)$/i.test(value) || !/lock|hold/i.test(label) || at.subject() !== at.draft.record)
    return false
  return readStatusWords(titleOf(label), at.sheet.dialect.statuses).every(({ statuses }) => statuses?.length)
}
