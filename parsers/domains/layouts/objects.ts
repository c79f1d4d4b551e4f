/** Objects joined by handle, as in RPSL (RFC 2622 §2): a paragraph each, whatever labels it has. */
import type { FieldName } from '../dialect/labels.js'
import { isName, isRecordsDate, resumes } from './contact-extent.js'
import { type Opener, readPairs, recentFields, type Scan, startsParagraph } from './pairs.js'
import { attributesOf, objectEnd } from './rpsl.js'
import { asHeading, openSection } from './sections.js'
import { fieldOf, isComment, isOfAnyObject, isOfSomeContact, type Line, type Node, unlabel } from './tree.js'

/** Only a record has these, so they end a contact's paragraph even where no blank line does. */
const OF_RECORD: (FieldName | undefined)[] = [
  'domain',
  'host',
  'nameserver',
  'nameserverSet',
  'keySet',
  'databaseUpdated',
  'expires',
  'terms',
]
const OF_SET: (FieldName | undefined)[] = ['nameserver', 'ip', 'dnskey', 'ds', 'created', 'changed']

/** RPSL's last attribute. */
export const isSource = (line: Line | undefined): boolean =>
  fieldOf(line) === 'section' && line?.label.toLowerCase() === 'source'

const isSet = (line: Line): boolean => fieldOf(line) === 'nameserverSet' || fieldOf(line) === 'keySet'
const isReference = (line: Line): boolean => fieldOf(line) === 'role' || fieldOf(line) === 'handle'
const isHandle = (line: Line): boolean =>
  isOfSomeContact(line) ? fieldOf(line) === 'handle' : fieldOf(line) === 'contact' && !line.value.includes(' ')

/** The same label refers to an object from the record, and opens that object. */
const isReferredTo = (scan: Scan, { value }: Line): boolean =>
  recentFields(scan).some((own) => own.value === value && (isSet(own) || isReference(own)))

/** Whether a line after a blank one can only be more of the contact that has the fields `had`. */
function contactResumes(scan: Scan, line: Line, had: Set<FieldName>): boolean {
  if (fieldOf(line) === 'handle' && isHandle(line)) return !had.has('handle')
  if (resumes(scan, line, had)) return true
  if (!had.has('handle') || line.type !== 'field') return false
  if (fieldOf(line) === 'contact') return !had.has('name') && !isHandle(line)
  if (line.meaning?.owner !== 'registrar') return !line.meaning || isOfAnyObject(line)
  return (
    isReference(line) &&
    !had.has('created') &&
    recentFields(scan).some((own) => own.meaning?.owner === 'registrar') &&
    !had.has('role')
  )
}

function contactEnd(scan: Scan, head: Line | undefined, start: number): number {
  const { lines } = scan
  const had = new Set<FieldName>(head && head.value !== '' ? ['handle'] : [])
  let handleLabel: string | undefined
  return objectEnd(lines, start, (line, at) => {
    const field = isHandle(line) && !had.has('handle') ? 'handle' : fieldOf(line)
    if (isComment(line) || OF_RECORD.includes(field) || line.meaning?.owner === 'domain') return true
    if (!head && isRecordsDate(scan, line, had)) return true
    // A contact refers to its registrar, but does not describe it.
    if (!head && !scan.isOfEntity && line.meaning?.owner === 'registrar' && line.meaning.isOfContact) return true
    if (at > start) {
      if (isSource(lines[at - 1]) || line.label === handleLabel) return true
      const isNew = line.isAfterBreak && (asHeading(line, scan) || startsNamed(lines, at))
      if (isNew || (line.isAfterBreak && !contactResumes(scan, line, had))) return true
    }
    if (isHandle(line)) handleLabel ??= line.label
    if (field && !(field === 'handle' && line.meaning?.owner)) had.add(field === 'contact' ? 'name' : field)
    return false
  })
}

function setEnd({ lines }: Scan, start: number): number {
  let end = start
  for (let line = lines[end]; line; line = lines[++end]) {
    const isOwn = OF_SET.includes(fieldOf(line))
      ? !line.meaning?.owner
      : isReference(line) && !startsNamed(lines, end) && !isHandle(line)
    if (!isOwn && (line.isAfterBreak || line.type === 'text' || line.meaning)) break
  }
  return end
}

/** `registrar: NAME`, with that contact's fields after it. */
function startsNamed(lines: Line[], at: number): boolean {
  const [line, next] = [lines[at] as Line, lines[at + 1]]
  const isParty = isReference(line) && line.meaning?.owner !== undefined && line.meaning.owner !== 'domain'
  return (
    isParty &&
    next !== undefined &&
    !next.isAfterBreak &&
    isOfSomeContact(next) &&
    fieldOf(next) !== 'url' &&
    !(isHandle(next) && !isName(line))
  )
}

function contact(scan: Scan, head: Line | undefined, start: number, first: number = start): ReturnType<Opener> {
  const { lines } = scan
  const end = Math.max(contactEnd(scan, head, first), start + 1)
  // A handle that leads a record is that record's.
  const following = lines[end]
  const leadsRecord =
    !head &&
    following?.isAfterBreak === false &&
    !isSource(lines[end - 1]) &&
    end - start < 3 &&
    ['domain', 'host', 'nameserver'].includes(fieldOf(following) ?? '')
  return leadsRecord ? undefined : [{ type: 'block', of: 'contact', head, lines: attributesOf(lines, start, end) }, end]
}

const openObject: Opener = (scan, at) => {
  const { lines, fields, blocks } = scan
  const line = lines[at] as Line
  if (!line.meaning) return openSection(scan, at)
  if (isSet(line)) {
    if (fields.length > 0 && blocks.length === 0 && !isReferredTo(scan, line)) return undefined
    if (fields.length > 0 && !startsParagraph(lines, at) && !isReferredTo(scan, line)) return undefined
    const end = setEnd(scan, at + 1)
    return [{ type: 'block', of: 'set', head: line, lines: attributesOf(lines, at + 1, end) }, end]
  }
  if (asHeading(line, scan)) {
    if (!isComment(line)) return openSection(scan, at)
    let first = at + 1
    while (isComment(lines[first] as Line)) unlabel(lines[first++] as Line, 'prose')
    return contact(scan, line, at + 1, first)
  }
  const isFirst = startsParagraph(lines, at) || isSource(lines[at - 1])
  if (isFirst && startsNamed(lines, at)) return contact(scan, line, at + 1)
  if (!isOfSomeContact(line) && fieldOf(line) !== 'contact') return openSection(scan, at)
  const followsBlock =
    blocks.length > 0 && fields.at(-1) !== lines[at - 1] && blocks.at(-1)?.lines.at(-1) === lines[at - 1]
  const isAfterRecord = scan.isOfEntity || fields.length > 1 || (fields.length === 1 && !isHandle(line))
  const starts =
    isFirst ||
    followsBlock ||
    (scan.isOfEntity && fields.length === 0) ||
    (isHandle(line) && (blocks.length > 0 || isReferredTo(scan, line)))
  if (!isAfterRecord || !starts || fieldOf(line) === 'url' || fieldOf(line) === 'region') return undefined
  // A heading in a comment stands for each paragraph under it.
  const head = followsBlock ? blocks.at(-1)?.head : undefined
  return contact(scan, head && isComment(head) ? head : undefined, at)
}

export const readObjects = (scan: Scan): Node[] => readPairs(scan, openObject)
