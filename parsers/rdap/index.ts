/** A registry's own RDAP answer, to a record. Nothing here throws, whatever the bytes. */

import type { Failure, Found, Lookup, Query, Results, Search } from '../parser.js'
import { readAbsence, reservationIn } from './absence.js'
import { errorMessage } from './error.js'
import { decodeJson, isObject, listOf, parseObject } from './json.js'
import { classOf, isAnswerTo } from './match.js'
import { Members } from './members.js'
import { isTruncation, readNotices, toParagraph, toRemark, truncationOf } from './notices.js'
import { ObjectReader } from './objects.js'
import { registrarLink } from './related.js'
import { RESULTS, resultsOf } from './searches.js'

/** `document` is the parsed JSON, untouched. The records share no object with it. */
export type RdapReading = ((Found | Results) & { document: Record<string, unknown> }) | Failure

/** The failure of JSON that lacks what was asked for. */
function mismatch(members: Members): Failure {
  const isRdap = classOf(members) || Object.values(RESULTS).some(([, name]) => Array.isArray(members.json[name]))
  return { outcome: isRdap ? 'other-object' : 'not-understood' }
}

function readLookup(members: Members, query: Lookup): Found | Failure {
  if (classOf(members, query.type) !== query.type) return mismatch(members)
  const notices = readNotices(members.take('notices'))
  const reader = new ObjectReader()
  const record = reader.read(query.type, members)
  if (!record || (record.type === 'entity' && !members.has('handle', 'publicIds'))) return { outcome: 'not-understood' }
  if (!isAnswerTo(query, record, members)) return { outcome: 'other-object' }
  const reservation = reservationIn(members, query)
  if (reservation) return reservation
  record.remarks = record.remarks.concat(notices.filter(isTruncation).map(toRemark))
  const terms = notices.filter((notice) => !isTruncation(notice)).map(toParagraph)
  const referral = record.type === 'domain' ? registrarLink(members, record.name) : undefined
  return { outcome: 'found', record, terms, referral, truncated: truncationOf(notices) ?? reader.truncated }
}

/** RFC 8977 §2.1. */
function hasNextPage({ json: { paging_metadata: paging } }: Members): boolean {
  return isObject(paging) && listOf(paging.links).some((link) => isObject(link) && link.rel === 'next')
}

function readSearch(members: Members, { search }: Search): Results | Failure {
  const [type, name] = resultsOf(search)
  const items = members.peek(name) ?? members.json[name]
  if (!Array.isArray(items)) return mismatch(members)
  const reader = new ObjectReader()
  const records = reader.readAll(type, members, name, false)
  // An empty list would say that nothing matches.
  if (records.length === 0 && items.length > 0) return { outcome: 'not-understood' }
  const notices = readNotices(members.take('notices')).concat(readNotices(members.take('remarks')))
  members.take('rdapConformance')
  const isPartial = records.length < items.length || hasNextPage(members)
  return {
    outcome: 'results',
    records,
    terms: notices.map(toParagraph).concat(members.rest()),
    truncated: truncationOf(notices) ?? reader.truncated ?? (isPartial ? 'limit' : undefined),
  }
}

/** Reads the body of a 200, and decides whether it really is the answer to the query. */
export function readRdap(body: Uint8Array, query: Query): RdapReading {
  const { text, isGuessed } = decodeJson(body)
  if (text.trim() === '') return { outcome: 'empty' }
  const document = parseObject(text)
  if (!document) return { outcome: 'not-understood' }
  const members = new Members(document)
  // The status and the body disagree, so not even a code of 404 shows that the object does not exist.
  if (members.has('errorCode')) return { outcome: 'unavailable', message: errorMessage(members) }
  const reading = query.type === 'search' ? readSearch(members, query) : readLookup(members, query)
  if (reading.outcome !== 'found' && reading.outcome !== 'results') return reading
  const terms = reading.terms.filter((paragraph) => paragraph !== '')
  return { ...reading, terms, isEncodingGuessed: isGuessed || undefined, document }
}

/** Reads the body of a 404, which counts only if it agrees, or is empty as Verisign's is. */
export function readRdapAbsence(body: Uint8Array, query: Query): Failure {
  const { text } = decodeJson(body)
  if (text.trim() === '') return { outcome: 'not-found' }
  return readAbsence(new Members(parseObject(text) ?? {}), query)
}

/** What the body of any other status says. */
export function readRdapError(body: Uint8Array): string | undefined {
  return errorMessage(new Members(parseObject(decodeJson(body).text) ?? {}))
}

/** The text that `readRdap` parses. */
export function decodeRdap(body: Uint8Array): string {
  return decodeJson(body).text
}
