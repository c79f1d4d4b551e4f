/** What the in-memory tier keeps of one lookup. */
import type { CacheOptions } from '../config/config.js'
import { Problem } from '../problem.js'
import type { Gap } from '../upstream/gaps.js'
import type { Resolved, UpstreamResult } from '../upstream/result.js'
import type { Transcript } from '../upstream/transcript.js'

/** A rendering of an entry, such as an HTTP response, kept beside it so that it need not be made again. */
export interface View {
  /** What else it depends on, such as the base URL of its links. */
  variant: string
  bytes: number
}

export interface Entry {
  transcript: Transcript
  /** 0 for a failure, which is never stored. */
  ttlSeconds: number
  problem?: Problem
  /** A rate limit kept part of the record back. */
  isReduced?: boolean
  /** The registry's own record lacks a part, for whatever reason. */
  isPartial?: boolean
  /** A registrar would be asked, and has not been. */
  lacksRegistrar?: boolean
  /** The records, until the first lookup takes them. Later ones read the transcript again. */
  resolved?: Resolved
  /** Kept apart, so that what a token shows cannot reach a client with none. */
  anonymous?: View
  authorised?: View
}

/** The objects, headers and strings around an entry's bytes. */
const OVERHEAD_BYTES = 2048
/** By how much another instance's clock may be ahead. */
const CLOCK_SKEW_MS = 1000

/** Whether a server said that there is no record. An absence that rests on the gateway's own tables is not kept. */
export function isStatedAbsence({ exchanges }: Transcript, problem: Problem | undefined): boolean {
  return problem?.isAbsence === true && exchanges.length > 0
}

function ttlOf(
  transcript: Transcript,
  result: UpstreamResult,
  { ttlSeconds, notFoundTtlSeconds }: CacheOptions,
): number {
  if (result instanceof Problem) return isStatedAbsence(transcript, result) ? notFoundTtlSeconds : 0
  return result.gaps.some((gap) => gap.transient) ? Math.min(ttlSeconds, notFoundTtlSeconds) : ttlSeconds
}

function isFromRateLimit({ reason, transient }: Gap): boolean {
  return transient && reason === 'excessive load'
}

export function toEntry(transcript: Transcript, result: UpstreamResult, options?: CacheOptions): Entry {
  const ttlSeconds = options ? ttlOf(transcript, result, options) : 0
  if (result instanceof Problem) return { transcript, ttlSeconds, problem: result }
  const { gaps, lacksRegistrar } = result
  const isPartial = gaps.some(({ isOfRegistrar }) => !isOfRegistrar)
  return { transcript, ttlSeconds, resolved: result, isReduced: gaps.some(isFromRateLimit), isPartial, lacksRegistrar }
}

export function ageOf({ transcript }: Entry, now: number = Date.now()): number {
  return Math.max(0, Math.floor((now - transcript.fetchedAt) / 1000))
}

/** Its true age cannot be known, so it is of no use. */
export function isFromTheFuture({ transcript }: Entry, now: number = Date.now()): boolean {
  return transcript.fetchedAt > now + CLOCK_SKEW_MS
}

export function isFresh(entry: Entry, now: number = Date.now()): boolean {
  return ageOf(entry, now) < entry.ttlSeconds && !isFromTheFuture(entry, now)
}

/** Seconds for which the entry is still of use. Only a record may be served stale: an old 404 could be false by now. */
export function secondsLeft(entry: Entry, { staleSeconds }: CacheOptions): number {
  return entry.ttlSeconds + (entry.problem ? 0 : staleSeconds) - ageOf(entry)
}

export function sizeOf({ transcript, anonymous, authorised }: Entry): number {
  const replies = transcript.exchanges.reduce(
    (size, { reply }) => size + (reply instanceof Uint8Array ? reply.length : 0),
    0,
  )
  return OVERHEAD_BYTES + replies + (anonymous?.bytes ?? 0) + (authorised?.bytes ?? 0)
}
