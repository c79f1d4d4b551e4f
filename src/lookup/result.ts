/** A lookup's request and result. The routes, the page and the commands each present the result in their own way. */
import type { Autnum, Network } from '../../parsers/record.js'
import type { Entry } from '../cache/entry.js'
import type { CacheStatus, Client, Defer } from '../platform/platform.js'
import type { Problem } from '../problem.js'
import type { Question } from '../query/parse.js'
import type { Route } from '../routing/router.js'
import type { Resolved } from '../upstream/result.js'

export interface LookupRequest {
  question: Question
  /** The URL that links start with, with no trailing slash. Without it there are no self links. */
  base?: string
  /** The client has a token, so no privacy policy applies. */
  authorised?: boolean
  explain?: boolean
  /** The registry's own RDAP service is fetched from, whatever `nativeRdapVia` says. */
  alwaysFetch?: boolean
  /** A fetched answer is made from its record as a translation is, and not passed on whole. */
  rebuild?: boolean
  /** With `alwaysFetch`: a fetched answer is only passed on, so its registrar need not be asked. */
  passesOn?: boolean
  /** The time that the client allows. It counts if it is less than the configured one. */
  timeoutMs?: number
  /** How long the registry's turn may be waited for, on top of `timeoutMs`. */
  extraWaitMs?: number
  client?: Client
  defer?: Defer
}

/** The gateway says by itself that it has no record to give. */
export interface Declined {
  kind: 'declined'
  problem: Problem
}

/** A special-purpose range, which no registry is asked about. */
export interface SpecialPurpose {
  kind: 'special-purpose'
  record: Network | Autnum
}

/** The client should ask the registry's own RDAP service. */
export interface Redirected {
  kind: 'redirected'
  url: string
  /** Why WHOIS gave no answer, if it was asked. */
  cause?: Problem
}

/** What an upstream said, just now or earlier: records, or the entry's problem. */
export interface Answered {
  kind: 'answered'
  route: Route
  key: string
  entry: Entry
  /** Absent where there is no cache. */
  cached?: CacheStatus
  /** The failure that a stale entry stands in for. */
  failure?: Problem
  /** The records, for the first reader. Any other reads the transcript again, since a privacy policy changes them. */
  unread?: Resolved
}

export type LookupResult = Declined | SpecialPurpose | Redirected | Answered

/** Why there is no record, unless there is one or the client is sent elsewhere. */
export function problemOf(result: LookupResult): Problem | undefined {
  return result.kind === 'declined' ? result.problem : result.kind === 'answered' ? result.entry.problem : undefined
}

/** The code that RDAP has for the result (RFC 7480 §5). */
export function statusOf(result: LookupResult): number {
  return result.kind === 'redirected' ? 302 : (problemOf(result)?.status ?? 200)
}
