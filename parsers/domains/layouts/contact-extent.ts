/** How far a contact's lines reach under its heading. */

import type { Role } from '../../record.js'
import { markerOf } from '../../values/privacy.js'
import type { FieldName } from '../dialect/labels.js'
import { looksLikeHost } from './continuations.js'
import { recentFields, type Scan } from './pairs.js'
import {
  ADDRESS_WORDS,
  exceedsWords,
  fieldOf,
  isComment,
  isLabelOnly,
  isOfAnyObject,
  isOfSomeContact,
  isRule,
  type Line,
} from './tree.js'

const NAMES: (FieldName | undefined)[] = ['name', 'givenName', 'familyName', 'organization', 'handle']
const LINKS: (FieldName | undefined)[] = ['url', 'whoisServer']

export const isName = (line: Line): boolean => NAMES.includes(fieldOf(line))

/** A field of the contact under `head`: one with no role, one with the same, or a registrar's abuse contact. */
export function isOwnField(line: Line, head: Line | undefined): boolean {
  const owner = line.meaning?.owner
  if (!owner) return isOfSomeContact(line) || line.meaning?.title !== undefined
  if (fieldOf(line) === 'role' && line.value === '') return false
  return owner === head?.meaning?.owner || (owner === 'abuse' && head?.meaning?.owner === 'registrar')
}

const isShortText = (line: Line | undefined): boolean =>
  line?.type === 'text' && !isComment(line) && !isRule(line) && !exceedsWords(line.text, ADDRESS_WORDS)

/** Whether the registry's file says that this contact has no labels, and the reply does not show otherwise. */
export function isStatedUnlabelled({ lines, unlabelled }: Scan, head: Line, start: number): boolean {
  const first = lines[start]
  if (!first || head.value !== '' || !unlabelled.includes(head.meaning?.owner as Role)) return false
  const [second, third] = [lines[start + 1], lines[start + 2]]
  const goesOnLabelled = second?.isAfterBreak === false && isOwnField(second, head)
  const goesOnInText = third?.type === 'text' && !third.isAfterBreak && third.indent <= first.indent
  return !(isName(first) && isOwnField(first, head) && goesOnLabelled && !goesOnInText)
}

/** A contact may come before the record's name, which is then indented under it. */
const namesRecord = ({ fields }: Scan, line: Line): boolean =>
  fieldOf(line) === 'domain' && fields.length < 8 && !fields.some((own) => fieldOf(own) === 'domain')

/** Where a contact has no role and no handle, and the record has no date and refers to nobody, a date is the record's. */
export function isRecordsDate(scan: Scan, line: Line, had: Set<FieldName>): boolean {
  const isDate = (each: Line): boolean => fieldOf(each) === 'created' || fieldOf(each) === 'changed'
  const refers = ({ meaning }: Line): boolean => meaning?.field === 'handle' && meaning.owner !== 'domain'
  return (
    isDate(line) &&
    !had.has('handle') &&
    !scan.isOfEntity &&
    !recentFields(scan).some((own) => isDate(own) || refers(own))
  )
}

/** Everything that is indented under the heading is the contact's. */
export function indentedEnd(scan: Scan, head: Line, start: number, isStated: boolean): number {
  const { lines } = scan
  const isLabelled = lines[start]?.meaning !== undefined
  let end = start
  for (; end < lines.length; end++) {
    const line = lines[end] as Line
    if (!isStated && namesRecord(scan, line)) break
    if (line.indent <= head.indent) {
      // A line break inside a value loses the indent for one line.
      const next = lines[end + 1]
      if (line.isAfterBreak || !isShortText(line) || !next || next.isAfterBreak || next.indent <= head.indent) break
    } else if (line.isAfterBreak && line.meaning && !isStated) {
      // Some layouts indent the rest of the record as they do the holder.
      if (!isOwnField(line, head) && !(isLabelled && end > start && isOfAnyObject(line))) break
    }
  }
  return end
}

export function paragraphEnd(lines: Line[], start: number): number {
  let end = start + 1
  while (lines[end]?.isAfterBreak === false) end++
  return end
}

/** Whether a line after a blank one can only be more of the contact that has the fields `had`. */
export function resumes(scan: Scan, line: Line, had: Set<FieldName>): boolean {
  const field = fieldOf(line)
  if (!field || line.meaning?.owner) return false
  if (field === 'created' || field === 'changed')
    return !had.has(field) && recentFields(scan).some((own) => fieldOf(own) === field)
  if (!isOfSomeContact(line) || field === 'region') return false
  return !isName(line) || !(had.has(field) || had.has('address') || had.has('email'))
}

/** With no indent, the contact reaches as far as its own kind of line does. */
export function flushEnd(scan: Scan, head: Line | undefined, start: number): number {
  const { lines } = scan
  const had = new Set<FieldName>()
  const isHeading = head?.value === ''
  let hasDetails = false
  // Free text may follow a heading, a name, an address or more of itself.
  let takesText = head !== undefined
  let end = start
  for (; end < lines.length; end++) {
    const line = lines[end] as Line
    const field = fieldOf(line)
    if (line.isAfterBreak && end > start && !resumes(scan, line, had)) break
    if (!head && isRecordsDate(scan, line, had)) break
    if (takesText && !line.isAfterBreak && line.indent > (lines[start] as Line).indent + 2) continue
    if (isOwnField(line, head)) {
      if (!head && isName(line) && had.has(field as FieldName)) break
      hasDetails ||= !LINKS.includes(field) && !line.meaning?.owner
      takesText = isHeading || field === 'address' || field === 'street'
    } else if (line.type === 'text') {
      const isDeeper = line.indent > (lines[start] as Line).indent
      const isPlaceholder = end === start && !isComment(line) && markerOf(line.text.slice(0, 200)) === 'removed'
      if (!isDeeper && !isPlaceholder && !(takesText && isShortText(line))) break
    } else if (!field || field === 'unmapped' || isOfAnyObject(line)) {
      const isAnother = line.value === '' && !field && lines[end + 1]?.meaning && isName(lines[end + 1] as Line)
      if (isAnother || (!hasDetails && (field ? !isInsideText(lines, end, isHeading) : end === start && !isHeading)))
        break
    } else if (!(takesText && isInsideText(lines, end, isHeading))) break
    if (field) had.add(field)
  }
  return end
}

/** One line that reads as the record's, with more of the contact's free text right after it, is free text too. */
function isInsideText(lines: Line[], at: number, isHeading: boolean): boolean {
  const [line, next] = [lines[at] as Line, lines[at + 1]]
  if (!isHeading || !next || next.isAfterBreak || !isShortText(next) || looksLikeHost(next)) return false
  return line.value !== ''
    ? next.indent <= line.indent
    : isLabelOnly(line) && lines[at - 1]?.value === '' && fieldOf(lines[at - 1]) === 'role'
}
