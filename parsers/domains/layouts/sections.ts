/** Headed sections: a contact's lines stand under its role, indented or not, with labels or without. */
import { markerOf } from '../../values/privacy.js'
import { type FieldName, meaning, meaningOfHeading } from '../dialect/labels.js'
import { flushEnd, indentedEnd, isName, isOwnField, isStatedUnlabelled, paragraphEnd } from './contact-extent.js'
import { gatherAll } from './continuations.js'
import { type Opener, readPairs, type Scan, startsParagraph } from './pairs.js'
import {
  type Block,
  exceedsWords,
  fieldOf,
  isComment,
  isLabelOnly,
  isOfAnyObject,
  isOfSomeContact,
  type Line,
  type Node,
  PROSE_WORDS,
  unlabel,
} from './tree.js'

type Opened = ReturnType<Opener>

const opened = (of: Block['of'], head: Line | undefined, lines: Line[], end: number): Opened => [
  { type: 'block', of, head, lines },
  end,
]

/** In a contact without labels, only a label for a number or an address is one. */
function unlabelText(body: Line[], head: Line, isStated: boolean): void {
  const [first, second] = body
  if (!first) return
  const isLabelledFirst =
    first.meaning &&
    !isLabelOnly(first) &&
    isOwnField(first, head) &&
    (isName(first) ||
      first.value === '' ||
      fieldOf(first) === 'address' ||
      second?.type !== 'text' ||
      second.indent > first.indent)
  if (
    !isStated &&
    (isLabelledFirst || (first.type === 'field' && body.some((line) => isName(line) && !isLabelOnly(line))))
  )
    return
  for (const [at, line] of body.entries()) {
    const isDetail = isOwnField(line, head) && !isLabelOnly(line) && (fieldOf(line) === 'handle' || !isName(line))
    const isKept = isDetail || !line.meaning || (!isStated && isOfAnyObject(line) && body[at + 1]?.type !== 'text')
    if (!isKept || (line === first && head.value === '')) unlabel(line)
  }
}

/** A contact under a heading, or under a line that gives its role and its name. */
function openContact(scan: Scan, at: number): Opened {
  const { lines } = scan
  const head = lines[at] as Line
  let start = at + 1
  if (isComment(head)) while (isComment(lines[start] as Line)) unlabel(lines[start++] as Line, 'prose')
  const first = lines[start]
  const isHeading = head.value === ''
  const isStated = isStatedUnlabelled(scan, head, start)
  const startsOwn = startsParagraph(lines, at)
  let end = start
  if (!first || (first.isAfterBreak && !isHeading)) end = start
  else if (first.indent > head.indent + (first.isAfterBreak || !isHeading ? 1 : 0))
    end = indentedEnd(scan, head, start, isStated)
  else if (first.isAfterBreak) {
    const isLoneMarker = first.type === 'text' && !exceedsWords(first.text, 3) && markerOf(first.text) === 'removed'
    if (isLoneMarker || isOwnField(first, head)) end = flushEnd(scan, head, start)
  } else if (isStated && startsOwn) end = paragraphEnd(lines, start)
  else if (isHeading || (startsOwn && (isOfSomeContact(first) || (first.type === 'text' && fieldOf(head) === 'role'))))
    end = flushEnd(scan, head, start)
  if (end === start && !isHeading) return undefined
  unlabelText(lines.slice(start, end), head, isStated)
  return opened('contact', head, gatherAll(lines, at + 1, end), end)
}

/** `Contact Type: owner` and `[admin_c]` are headings as `Registrant:` is. */
export function asHeading(line: Line, { labels }: Scan): boolean {
  const { meaning: meant, value } = line
  if (!meant) return false
  if (meant.field === 'role') return value === ''
  const isInBrackets = meant.field === 'handle' && value === '' && line.text[0] === '[' && line.label.length < 12
  const named = meant.field === 'contact' && value.length < 24 ? labels(value) : undefined
  if (isInBrackets && meant.owner && meant.owner !== 'domain') line.meaning = meaning('role', meant.owner, meant.title)
  else if (named?.field === 'role') {
    line.meaning = named
    line.value = ''
  } else return meant.field === 'contact' && value === ''
  return true
}

/** A heading that is not known, over a contact's fields. */
function openUnknown(scan: Scan, at: number): Opened {
  const [line, next] = [scan.lines[at] as Line, scan.lines[at + 1]]
  if (!next || next.isAfterBreak || !isName(next) || next.meaning?.owner || line.value !== '') return undefined
  if (isComment(line) || exceedsWords(line.text, PROSE_WORDS) || !/^[\p{L}[*].*[^.]$/u.test(line.text)) return undefined
  if (!startsParagraph(scan.lines, at) && line.type !== 'field') return undefined
  line.type = 'field'
  line.label ||= line.text
  line.meaning = meaningOfHeading(line.label.replace(/[\s*[\]]+/g, ' ').trim())
  return openContact(scan, at)
}

/** A contact's paragraph with no role, after the record's own. */
function openUnheaded(scan: Scan, at: number): Opened {
  const { lines, fields } = scan
  const line = lines[at] as Line
  const isAfterRecord = scan.isOfEntity || fields.length > 1 || (fields.length === 1 && fieldOf(line) !== 'handle')
  if (!isAfterRecord || !startsParagraph(lines, at) || fieldOf(line) === 'url' || fieldOf(line) === 'region')
    return undefined
  const next = lines[at + 1]
  if (line.value === '' && isName(line) && next?.type === 'text' && !next.isAfterBreak) return openContact(scan, at)
  const end = Math.max(flushEnd(scan, undefined, at), at + 1)
  // A handle that leads another record is that record's.
  if (end - at < 3 && fieldOf(lines[end]) === 'domain' && !lines[end]?.isAfterBreak) return undefined
  return opened('contact', undefined, gatherAll(lines, at, end), end)
}

const LISTS: { [field in FieldName]?: Block['of'] } = { nameserver: 'hosts', dnssec: 'keys', domain: 'domain' }

/** Under such a heading, `Name` is a host's or the domain's, and a date need not be the domain's. */
function openList({ lines }: Scan, at: number): Opened {
  const [head, first] = [lines[at] as Line, lines[at + 1]]
  const field = fieldOf(head) as FieldName
  if (field === 'unmapped' && isLabelOnly(head) && first && !first.isAfterBreak) {
    const end = paragraphEnd(lines, at)
    return opened('aside', head, lines.slice(at + 1, end), end)
  }
  const of = LISTS[field]
  const isOfKind =
    of === 'keys' ? fieldOf(first) === 'dnskey' || fieldOf(first) === 'ds' : of === 'hosts' && fieldOf(first) === field
  const isListed = (fieldOf(first) === 'name' && of !== 'keys') || (isOfKind && startsParagraph(lines, at))
  if (!of || !isListed || first?.meaning?.owner) return undefined
  let end = at + 2
  for (let line = lines[end]; line; line = lines[++end]) {
    const isNextHost = of === 'hosts' && fieldOf(line) === 'name' && /^\S+\.\S+$/.test(line.value)
    if (line.meaning?.owner || fieldOf(line) === 'terms' || line.indent < (first as Line).indent) break
    if (line.isAfterBreak ? !isNextHost : line.type === 'text' && line.indent <= (first as Line).indent) break
  }
  return opened(of, head, gatherAll(lines, at + 1, end), end)
}

export const openSection: Opener = (scan, at) => {
  const line = scan.lines[at] as Line
  const { meaning: meant } = line
  if (!meant) return openUnknown(scan, at)
  if (asHeading(line, scan)) return openContact(scan, at)
  if (isOfSomeContact(line)) return openUnheaded(scan, at)
  if (line.value === '') return openList(scan, at)
  const isNamed = meant.field === 'role' || (meant.owner !== undefined && meant.owner !== 'domain' && isName(line))
  return isNamed ? openContact(scan, at) : undefined
}

export const readSections = (scan: Scan): Node[] => readPairs(scan, openSection)
