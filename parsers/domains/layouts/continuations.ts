/** Which of the lines after a field are more of its value. */
import type { FieldName } from '../dialect/labels.js'
import {
  exceedsWords,
  isComment,
  isLabelOnly,
  isOfSomeContact,
  isRule,
  type Line,
  PROSE_WORDS,
  unlabel,
} from './tree.js'

const ADDRESSES: FieldName[] = ['address', 'street', 'localAddress']
const HOST_OR_GLUE = /^(?:[-*] +|[[(] ?)?(?:[^\s.@/:]+\.[^\s@/]*[^\s.@/,]\.?|[\da-f]{1,4}:[\da-f:]+[\])]?)(?:[\s,;]|$)/i
const WITH_GLUE = /\s[[(]?(?:\d+\.\d+\.\d+\.\d+|[\da-f]{1,4}:[\da-f]{0,4}:)/i

export const looksLikeHost = ({ text }: Line): boolean => HOST_OR_GLUE.test(text) && !exceedsWords(text, PROSE_WORDS)

/** A colon inside a word, as in an address or a key, makes no label. */
const isUnlabelled = (line: Line): boolean =>
  line.type === 'text' || (!line.meaning && line.value !== '' && line.text.includes(`:${line.value}`))

/** Indented lines under such a field are somebody's text, whatever they say. */
function holdsText({ meaning, value }: Line, next: Line): boolean {
  if (!meaning) return false
  const { field } = meaning
  if (ADDRESSES.includes(field) || field === 'dnskey' || field === 'text' || field === 'remark') return true
  if (value === '') return meaning.isOfContact || field === 'unmapped'
  return (
    (meaning.isOfContact || field === 'role') &&
    !isOfSomeContact(next) &&
    !(field === 'role' && next.meaning?.field === 'domain')
  )
}

const parentOf = (text: string): string => /\.\S+/.exec(text)?.[0].toLowerCase() ?? ''

/** After a blank line, a name may be a site's in the footer. */
function isListedHost(field: Line, next: Line): boolean {
  const last = field.more?.at(-1)?.text ?? field.value
  const isSibling = /\..+\..*\w/.test(next.text) && parentOf(next.text) === parentOf(last)
  return next.indent > field.indent || isSibling || WITH_GLUE.test(next.text)
}

function continuesAfterBreak(field: Line, name: FieldName, next: Line): boolean {
  const isEmpty = field.value === '' && !field.more
  if (name === 'nameserver' && looksLikeHost(next)) return isEmpty || isListedHost(field, next)
  if (isEmpty) return next.indent > field.indent + 1 || showsItself(name, next)
  const isNextItem = next.indent > field.indent && next.indent === field.more?.at(-1)?.indent
  return name === 'status' && isNextItem && !exceedsWords(next.text, 4)
}

/** With no indent to go by, the value must show what it is. */
function showsItself(name: FieldName, { text }: Line): boolean {
  if (name === 'domain') return /^[^\s.]+\.\S*[^\s.]$/.test(text)
  if (name === 'ds' || name === 'dnskey' || name === 'dnssec')
    return /^(?:\S+\s+(?:\d+\s+)?IN\s+\w+\s+)?\d+[\s,]+\d+[\s,]/.test(text)
  return (name === 'created' || name === 'changed' || name === 'expires') && text.length < 40 && /\d{4}/.test(text)
}

function continues(field: Line, next: Line): boolean {
  const depth = next.indent - field.indent
  if (depth > (field.value === '' ? 0 : 2) && !next.isAfterBreak && holdsText(field, next)) return true
  const isHost = field.meaning?.field === 'nameserver' && !next.meaning && looksLikeHost(next)
  const isValue =
    isHost || isUnlabelled(next) || (depth > 0 && field.value === '' && !next.isAfterBreak && isLabelOnly(next))
  if (!isValue || isComment(next) || isRule(next)) return false
  const name = field.meaning?.field ?? 'unmapped'
  if (name === 'section' || name === 'contact' || name === 'databaseUpdated') return false
  if (next.isAfterBreak) return name !== 'role' && continuesAfterBreak(field, name, next)
  if (depth > 0) return true
  if (name === 'nameserver' || name === 'ip') return looksLikeHost(next)
  if (ADDRESSES.includes(name)) return !exceedsWords(next.text, PROSE_WORDS)
  if (name === 'ds' || name === 'dnskey' || name === 'dnssec') return showsItself(name, next)
  if (field.value !== '' || field.more) return name === 'status' && field.value === '' && !exceedsWords(next.text, 3)
  return name === 'status' || field.meaning?.isOfContact ? !exceedsWords(next.text, 4) : showsItself(name, next)
}

/** Moves the lines that continue the field at `at` into it, and returns the index after them. */
export function gather(lines: Line[], at: number, end: number): number {
  const field = lines[at] as Line
  let after = at + 1
  for (; after < end; after++) {
    const next = lines[after] as Line
    if ((next.meaning && next.indent <= field.indent) || !continues(field, next)) break
    field.more ??= []
    field.more.push(unlabel(next))
  }
  return after
}

/** The lines from `start` to `end`, each field with its continuations. */
export function gatherAll(lines: Line[], start: number, end: number): Line[] {
  const gathered: Line[] = []
  for (let at = start; at < end; ) {
    const line = lines[at] as Line
    gathered.push(line)
    at = line.type === 'field' ? gather(lines, at, end) : at + 1
  }
  return gathered
}
