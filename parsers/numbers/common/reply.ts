/** A number registry's reply as lines, and what every layout needs to know about it. */
import { splitLines } from '../../decode.js'
import type { Failure, Found, Query, Reading, ReadOptions, Trace } from '../../parser.js'
import type { WhoisRecord } from '../../record.js'

export interface Reply {
  text: string
  lines: string[]
  trace: Trace | undefined
  endUnsure: boolean
  /** Opens the same server's reply to a follow-up. */
  open(bytes: Uint8Array, options?: ReadOptions): Reply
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

export type Phrases = [phrase: RegExp, outcome: Failure['outcome']][]

export const CUT_SHORT: Failure = { outcome: 'cut-short' }

export function openReply(decode: (bytes: Uint8Array) => string, bytes: Uint8Array, options: ReadOptions = {}): Reply {
  const text = decode(bytes)
  return {
    text,
    lines: splitLines(text),
    trace: options.trace,
    endUnsure: options.endUnsure === true,
    open: (next, nextOptions) => openReply(decode, next, nextOptions),
  }
}

export function valueFor(fields: Field[], key: string): string | undefined {
  return fields.find((field) => field.key === key)?.value
}

/** The earliest phrase that one of the lines holds. Pass no data lines: a holder's remark can say anything. */
export function failureIn(notes: string[], phrases: Phrases): Failure | undefined {
  for (const [phrase, outcome] of phrases) {
    const line = notes.find((note) => note.length < 400 && phrase.test(note))
    if (line !== undefined) return { outcome, message: line.replace(/^[%#\s]+/, '').trim() }
  }
  return undefined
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
  const terms: string[] = []
  const paragraphs = new Set<string>()
  let words: string[] = []
  for (let line = 0; line <= lines.length; line++) {
    const text = comment.exec(lines[line] ?? '')?.[1]?.trim()
    if (text && !skip.test(text)) {
      words.push(text)
      trace?.(line, terms)
    } else if (words.length > 0) {
      paragraphs.add(words.join(' ').replace(/\s+/g, ' '))
      words = []
    }
  }
  for (const paragraph of paragraphs) terms.push(paragraph)
  return terms
}

export function found(record: WhoisRecord, terms: string[]): Found {
  return { outcome: 'found', record, terms }
}
