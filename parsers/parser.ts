/** What a parser is asked, and what it answers. */
import type { WhoisRecord } from './record.js'

/** A validated lookup. `key` is canonical: A-labels in lower case, `192.0.2.1`, `2001:db8::/32`, `64496`. */
export type Lookup =
  | { type: 'domain' | 'nameserver' | 'entity'; key: string }
  | { type: 'ip'; key: string; version: 4 | 6; first: bigint; last: bigint }
  | { type: 'autnum'; key: string; number: number }

/** The searches of RFC 9082 §3.2, each named by its path and parameter. */
export const SEARCHES = [
  'domains?name',
  'domains?nsLdhName',
  'domains?nsIp',
  'nameservers?name',
  'nameservers?ip',
  'entities?fn',
  'entities?handle',
] as const
export type SearchType = (typeof SEARCHES)[number]

/**
 * A validated search. `key` has at most one `*`, never first. Names are A-labels and addresses canonical.
 * Only an `entities?fn` pattern can hold spaces, and none of its words starts with punctuation.
 */
export interface Search {
  type: 'search'
  search: SearchType
  key: string
}

export type Query = Lookup | Search

/** A query that this server cannot take: not of that type at all, or not with that pattern. */
export interface Unsupported {
  unsupported: 'type' | 'pattern'
  /** A sentence that says what the server can do. */
  possible: string
}

/**
 * Told where each line of a reply went. `line` counts from 0 in the decoded text, split at LF or CRLF.
 * `owner` is the very object that ends up in the reading: a record, or a `RecordEvent`, `Remark`, `DsRecord` or
 * `KeyRecord` in one, or the `terms` array. For a record, `field` is its property (`name`, `status`, `emails`,
 * `address`, `withheld`, `unmapped`...), and `value` the item where that property is a list of strings.
 */
export type Trace = (line: number, owner: object, field?: string, value?: string) => void

export interface ReadOptions {
  trace?: Trace
  /** The transport cannot tell a reset from a normal end, so a layout's closing line must be there. */
  endUnsure?: boolean
  /** The reply is a file's, which had no last line break. That is usual, so its last value is doubted only if it looks cut. */
  wasOpenEnded?: boolean
  /** The line that the reply answers, where an earlier release sent it and today's is another. */
  formerLine?: string
}

/** A further query to the same server that completes a reading. */
export interface FollowUp {
  line: string
  /** Adds the reply to the reading that asked for it. Returns what to ask next, or why the reply was no use. */
  merge(reply: Uint8Array, options?: ReadOptions): FollowUp[] | Failure
}

interface ReplyExtras {
  /** The registry's legal text and banners, a paragraph an item. */
  terms: string[]
  followUps?: FollowUp[]
  /**
   * Something is left out. The server says so of a record reduced by its rate limit (`load`) and of a capped list
   * (`limit`). `cut`: the reply lacks its registry's closing line. `line`: its last line was set aside, as it may be half
   * of one. `size`: a list is longer than the parser's limit.
   */
  truncated?: 'load' | 'limit' | 'cut' | 'line' | 'size'
  /** With `limit`: sentences that say what the server was not asked for, and how to get it. */
  unsearched?: string
  /** The bytes fit neither UTF-8 nor the registry's encoding. */
  isEncodingGuessed?: boolean
}

export interface Found extends ReplyExtras {
  outcome: 'found'
  record: WhoisRecord
  /** The pointer to the registrar, as written and so untrusted: a WHOIS server, or in an RDAP answer a URL. */
  referral?: string
}

/** The records that match a search, and only those. */
export interface Results extends ReplyExtras {
  outcome: 'results'
  records: WhoisRecord[]
}

/** A number registry's placeholder or transfer note: another registry holds the record. */
export interface Elsewhere {
  outcome: 'elsewhere'
  /** That registry's WHOIS host, where the reply says which. */
  server?: string
}

export interface Failure {
  outcome:
    | 'not-found'
    | 'reserved'
    | 'invalid'
    | 'throttled'
    | 'refused'
    | 'retired'
    | 'not-served'
    | 'unavailable'
    | 'empty'
    | 'cut-short'
    | 'too-many-lines'
    | 'other-object'
    | 'points-elsewhere'
    | 'web-page'
    | 'unsure-absence'
    | 'not-understood'
  /** The registry's line that decided it. */
  message?: string
  /** Seconds to wait, where a throttle states them. */
  retryAfter?: number
  /** The server turns this client away whatever it asks, and not just this query. */
  isBan?: boolean
}

export type Reading = Found | Results | Elsewhere | Failure

/** For a registry that limits how many personal objects a client may be given. */
export interface PersonCounter {
  /** The most that the reply to this line should hold. */
  atMost(line: string): number
  /** How many a reply holds, counted as the registry does. */
  count(reply: Uint8Array): number
}

/** One server's dialect. No method throws, whatever the bytes. */
export interface Parser {
  /** It was made from a registry definition, as a number registry's is not. */
  isDefined?: boolean
  /** The line to send, without its CRLF. */
  request(query: Query): string | Unsupported
  /** The text whose lines `Trace` counts. */
  decode(reply: Uint8Array): string
  read(reply: Uint8Array, query: Query, options?: ReadOptions): Reading
}
