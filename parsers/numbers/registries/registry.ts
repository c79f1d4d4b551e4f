/** What a number registry's file says. */
import type { PersonCounter, Query, Unsupported } from '../../parser.js'
import type { Field, Layout } from '../common/reply.js'

/** How to tell a registry's reply where another server passes it on. */
export interface Signs {
  /** One of the comment lines that it opens with. */
  banner: RegExp
  /** Whether it passes on other registries' replies under that banner. */
  relays?: boolean
  /** Whether an object is one of its own. `head` is that object's first line. */
  isOwn?(fields: Field[], head: string): boolean
}

export interface NumberRegistry {
  servers: string[]
  layout: Layout
  signs?: Signs
  /** The WHATWG label of a reply that is not UTF-8. Other bytes are read as Windows-1252, and called a guess. */
  encoding?: string
  /** The IANA zone of a time that names none. */
  timeZone?: string
  persons?: PersonCounter
  /** What the server can be asked, as a sentence. */
  possible: string
  /** The line for a query whose key is safe to send; undefined if the server takes no such query. */
  request(query: Query): string | Unsupported | undefined
  /** What every line begins with, those of follow-ups too. */
  prefix?: string
  /** Where `line` asks for less than the query means, so that an absence proves nothing: what it leaves out. */
  narrows?(query: Query, line: string): string | undefined
  /** What the first release sent in place of `line`, and so what its cache entries hold. */
  formerLine?(line: string): string
}
