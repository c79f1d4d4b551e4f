/** A number registry's reply as lines, and what every layout needs to know about it. */
import type { Failure, FollowUp, Query, Reading, Trace } from '../../parser.js'
import { LegalText } from '../../values/legal-text.js'

export interface Reply {
  text: string
  lines: string[]
  /** Says where a line went. Every line that it is told of counts as used. */
  trace: Trace
  isUsed(line: number): boolean
  endUnsure: boolean
  /** What was asked, which the server may repeat. */
  key: string
  /** The line that was sent. */
  asked: string
  /** The IANA zone of a time that names none. */
  timeZone: string | undefined
  /** A further query to the same server, whose reply goes to `merge`. */
  followUp(line: string, merge: (reply: Reply) => Failure | undefined): FollowUp
}

/** One way of shaping a reply. */
export interface Layout {
  read(reply: Reply, query: Query): Reading
}

/** A labelled value. It takes `count` lines, from `line`. */
export interface Field {
  line: number
  count: number
  /** In lower case. */
  key: string
  value: string
}

/** The numbers of the lines that have text and belong to no record: the server's own words. */
export type Notes = number[]

export const CUT_SHORT: Failure = { outcome: 'cut-short' }

export function valueFor(fields: Field[], key: string): string | undefined {
  return fields.find((field) => field.key === key)?.value
}

export function valuesFor(fields: Field[], key: string): string[] {
  return fields.flatMap((field) => (field.key === key ? [field.value] : []))
}

export function linesOf(fields: Field[]): number[] {
  const lines: number[] = []
  for (const { line, count } of fields) for (let i = 0; i < count; i++) lines.push(line + i)
  return lines
}

export function notesOutside({ lines }: Reply, records: Field[][]): Notes {
  const isData = new Uint8Array(lines.length)
  for (const fields of records) for (const { line, count } of fields) isData.fill(1, line, line + count)
  const notes: Notes = []
  lines.forEach((text, line) => {
    if (!isData[line] && text.trim() !== '') notes.push(line)
  })
  return notes
}

export function hasNote({ lines }: Reply, notes: Notes, pattern: RegExp | undefined): boolean {
  return pattern !== undefined && notes.some((line) => pattern.test(lines[line] ?? ''))
}

/** Whether the reply stops inside a line. `whole` matches lines that show by their form that nothing is missing. */
export function endsMidLine({ lines }: Reply, whole?: RegExp): boolean {
  const last = lines.at(-1) ?? ''
  return last.trim() !== '' && !whole?.test(last)
}

/** For a reply without the object asked for: it holds another, or it cannot be placed. */
export function unanswered(reply: Reply, holdsAnother: boolean): Failure {
  if (holdsAnother) return { outcome: 'other-object' }
  if (reply.text.trim() === '') return { outcome: 'empty' }
  const message = reply.lines.find((line) => /^[^%#[\s]|^%\s?error/i.test(line))?.slice(0, 200)
  return message ? { outcome: 'not-understood', message } : { outcome: 'not-understood' }
}

const COMMENT = /^[%#]+(.*)/

/** The comment paragraphs, each once. `comment` captures a comment's text, and `skip` matches text that is no term. */
export function readTerms({ lines, trace }: Reply, skip: RegExp, comment: RegExp = COMMENT): string[] {
  // A number registry's comments are about addresses, and its greeting has lost ours already.
  const legal = new LegalText((text) => text.replace(/\s+/g, ' '))
  const terms: string[] = []
  let isAfterGap = true
  lines.forEach((whole, line) => {
    const text = comment.exec(whole)?.[1]?.trim()
    const isTerm = Boolean(text) && !skip.test(text as string)
    if (isTerm) {
      legal.add(text as string, isAfterGap)
      trace(line, terms)
    }
    isAfterGap = !isTerm
  })
  for (const paragraph of new Set(legal.paragraphs)) terms.push(paragraph)
  return terms
}
