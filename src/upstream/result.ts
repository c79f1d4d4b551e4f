/** What either kind of upstream gives for a query. */
import type { Found, Results } from '../../parsers/parser.js'
import type { Contact, WhoisRecord } from '../../parsers/record.js'
import type { Problem } from '../problem.js'
import { type Gap, truncationGap } from './gaps.js'

/** For explain: which part of the answer took over a field of an object that is not itself in the answer. */
export type Moves = Map<object, (field?: string, value?: string) => object | undefined>

export interface Resolved {
  /** The host that gave the records. */
  server: string
  records: WhoisRecord[]
  terms: { server: string; paragraphs: string[] }[]
  gaps: Gap[]
  /** The hosts whose bytes fit neither UTF-8 nor their own encoding. */
  misencoded: string[]
  /** Contacts that a registrar gave, whose handles the registry does not know. */
  referred: Contact[]
  moves?: Moves
  /** Set where the registry's own RDAP service gave the records: the URL that answered, and its JSON. */
  native?: { url: string; document: Record<string, unknown> }
}

export type UpstreamResult = Resolved | Problem

/** Takes note of what a server's reply has besides its records. */
export function addReply(resolved: Resolved, server: string, reading: Found | Results): void {
  const { terms, truncated, unsearched, isEncodingGuessed } = reading
  resolved.terms.push({ server, paragraphs: terms })
  if (truncated) resolved.gaps.push(truncationGap(server, truncated, unsearched))
  if (isEncodingGuessed) resolved.misencoded.push(server)
}

/** What one reply gives by itself. */
export function toResolved(server: string, reading: Found | Results): Resolved {
  const records = reading.outcome === 'found' ? [reading.record] : reading.records
  const resolved: Resolved = { server, records, terms: [], gaps: [], misencoded: [], referred: [] }
  addReply(resolved, server, reading)
  return resolved
}
