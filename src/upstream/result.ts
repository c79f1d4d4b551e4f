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
  /** The server's pointer to the registrar, as written. */
  referral?: string
  /** The registry may have added a year that nobody has paid for. `answered`: the registrar has given its own expiry. */
  renewalDoubt?: 'open' | 'answered'
  /** A registrar would be asked, and has not been. */
  lacksRegistrar?: boolean
  /** Set where the registry's own RDAP service gave the records: the URL that answered, and its JSON. */
  native?: { url: string; document: Record<string, unknown> }
}

export type UpstreamResult = Resolved | Problem

/** What one reply gives by itself. */
export function toResolved(server: string, reading: Found | Results): Resolved {
  const { terms, truncated, unsearched, isEncodingGuessed } = reading
  const isFound = reading.outcome === 'found'
  return {
    server,
    records: isFound ? [reading.record] : reading.records,
    terms: [{ server, paragraphs: terms }],
    gaps: truncated ? [truncationGap(server, truncated, unsearched)] : [],
    misencoded: isEncodingGuessed ? [server] : [],
    referred: [],
    referral: isFound ? reading.referral : undefined,
  }
}
