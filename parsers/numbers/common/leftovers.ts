/** Whatever no rule took from a reply becomes a remark or a term, so that nothing is dropped by forgetting it. */
import type { Found, Results } from '../../parser.js'
import type { WhoisRecord } from '../../record.js'
import { MAX_ITEMS } from './limits.js'
import { withoutMarks } from './outcomes.js'
import { hasWords, keepLine, remarkOf } from './place.js'
import { type Field, linesOf, type Notes, type Reply, readTerms } from './reply.js'

/** How a layout's own lines look. All but `comment` match a line without its comment marks. */
export interface Prose {
  /** Lines that only part the reply, or say what follows. */
  heading: RegExp
  /** Comments about this one query, which are no legal text. */
  aside?: RegExp
  /** Captures the text of a line of legal text; by default, of one that begins with `%` or `#`. */
  comment?: RegExp
}

/** An object of the reply, which may or may not have gone into the answer. */
export interface Related {
  title: string
  fields: Field[]
  /** The server's comments on it. */
  captions?: Notes
}

/** What a reply holds, as far as its layout can tell. */
export interface Contents {
  notes: Notes
  prose: Prose
  related?: Related[]
}

const NOTHING = /(?!)/

/** Gives each unused object a remark of its own. Servers repeat a contact beneath each object that refers to it. */
function keepRelated(reply: Reply, record: WhoisRecord, related: Related[]): void {
  const isUsed = ({ fields }: Related): boolean => fields.every(({ line }) => reply.isUsed(line))
  const textsOf = (lines: number[]): string[] => lines.map((line) => reply.lines[line]?.trim() ?? '')
  const unused = related.filter((object) => !isUsed(object))
  if (unused.length === 0) return
  const owners = new Map<string, object>()
  for (const { fields } of related.filter(isUsed)) owners.set(textsOf(linesOf(fields)).join('\n'), record)
  for (const { title, fields, captions = [] } of unused) {
    const lines = linesOf(fields)
    const texts = textsOf(lines)
    let owner = owners.get(texts.join('\n'))
    if (!owner) {
      if (record.remarks.length >= MAX_ITEMS) return
      const remark = { title, lines: [...textsOf(captions).map(withoutMarks), ...texts].filter(hasWords) }
      record.remarks.push(remark)
      owners.set(texts.join('\n'), remark)
      for (const line of captions) reply.trace(line, remark)
      owner = remark
    }
    for (const line of lines) reply.trace(line, owner)
  }
}

/** Keeps the server's unused comments on a record. */
export function keepComments(reply: Reply, record: WhoisRecord, notes: Notes, { heading }: Prose): void {
  let remark: { lines: string[] } | undefined
  for (const line of notes) {
    if (reply.isUsed(line)) continue
    const text = withoutMarks(reply.lines[line] ?? '')
    if (heading.test(text) || !hasWords(text)) reply.trace(line, record)
    else {
      remark ??= remarkOf(record, 'Server comments')
      remark.lines.push(text)
      reply.trace(line, remark)
    }
  }
}

/** Only notes can be terms: a holder's line can begin with a comment mark too. */
function termsOf(reply: Reply, notes: Notes, { heading, aside = NOTHING, comment }: Prose): string[] {
  const lines = reply.lines.map(() => '')
  const marks: Notes = []
  for (const line of notes) {
    const text = reply.lines[line] ?? ''
    if (!hasWords(text)) marks.push(line)
    else if (!reply.isUsed(line) && !heading.test(withoutMarks(text))) lines[line] = text
  }
  const terms = readTerms({ ...reply, lines }, aside, comment)
  if (terms.length > 0) for (const line of marks) reply.trace(line, terms)
  return terms
}

/** Gives the terms, and puts every other unused line on the record. */
function keepRest(reply: Reply, record: WhoisRecord, { notes, prose, related = [] }: Contents): string[] {
  keepRelated(reply, record, related)
  const terms = termsOf(reply, notes, prose)
  keepComments(reply, record, notes, prose)
  reply.lines.forEach((text, line) => {
    if (!reply.isUsed(line) && text.trim() !== '') keepLine(reply, line, record)
  })
  return terms
}

export function found(reply: Reply, record: WhoisRecord, contents: Contents): Found {
  return { outcome: 'found', record, terms: keepRest(reply, record, contents) }
}

/** Adds what is left of a follow-up's reply to the record that it gave. Its terms are mostly those of the first. */
export function addRest(reading: Found, reply: Reply, record: WhoisRecord, contents: Contents): void {
  const known = new Set(reading.terms)
  for (const term of keepRest(reply, record, contents)) if (!known.has(term)) reading.terms.push(term)
}

/** A search has no one record to carry the server's words, so all are terms. Objects that do not match are left out. */
export function results(reply: Reply, records: WhoisRecord[], { notes, prose }: Contents): Results {
  const terms = termsOf(reply, notes, { heading: prose.heading, comment: /^[%#]*(.*)/ })
  for (const line of notes) if (!reply.isUsed(line)) reply.trace(line, terms)
  return { outcome: 'results', records, terms }
}
