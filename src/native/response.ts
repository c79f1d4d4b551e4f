/** What an RDAP service's response says (RFC 7480 §5). A 200 and a 404 are judged by their bodies. */
import type { Elsewhere, Failure, Query } from '../../parsers/parser.js'
import { type RdapReading, readRdap, readRdapAbsence, readRdapError } from '../../parsers/rdap/index.js'
import { backOffSeconds } from '../pacing/back-off.js'
import type { HttpResponse } from '../platform/http.js'

export interface Redirect extends Elsewhere {
  location?: string
}

export type NativeReading = Exclude<RdapReading, Failure> | Redirect | (Failure & { status: number })

const REDIRECTS = [301, 302, 303, 307, 308]

/** 501 is about the query, and says nothing of the service's health. */
export function isServerError(status: number): boolean {
  return status >= 500 && status !== 501
}

/** RFC 9110 §10.2.3: seconds, or a date. */
export function secondsToWait(retryAfter: string | undefined, now: number = Date.now()): number | undefined {
  const text = retryAfter?.trim() ?? ''
  // Of the three forms of a date, asctime's does not say that it is in GMT.
  const date = /^[a-z]{3}.* \d\d:\d\d:\d\d /i.test(text) ? Date.parse(text.replace(/(?<=\d)$/, ' GMT')) : Number.NaN
  const seconds = /^\d+$/.test(text) ? Number(text) : (date - now) / 1000
  return Number.isNaN(seconds) ? undefined : backOffSeconds(seconds)
}

function outcomeOf(status: number): Failure['outcome'] {
  if (status === 429) return 'throttled'
  if (status === 400) return 'invalid'
  if (isServerError(status)) return 'unavailable'
  return status > 400 ? 'refused' : 'not-understood'
}

export function readResponse({ status, location, retryAfter, body }: HttpResponse, query: Query): NativeReading {
  if (REDIRECTS.includes(status)) return { outcome: 'elsewhere', location }
  if (status === 200) {
    const reading = readRdap(body, query)
    return 'document' in reading ? reading : { ...reading, status }
  }
  if (status === 404) return { ...readRdapAbsence(body, query), status }
  const wait = status === 429 || status === 503 ? secondsToWait(retryAfter) : undefined
  return { outcome: outcomeOf(status), status, message: readRdapError(body), retryAfter: wait }
}
