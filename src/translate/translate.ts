/** One saved reply to RDAP, with no network. */
import type { Parser, Query, Reading } from '../../parsers/parser.js'
import { toLdhName } from '../../parsers/values/names.js'
import { WHOIS_PORT } from '../config/endpoint.js'
import type { Settings } from '../config/settings.js'
import { judgeAbsence } from '../lookup/absence.js'
import { parsersOf } from '../lookup/parsers.js'
import { Presenter } from '../lookup/presenter.js'
import { MAX_REPLY_BYTES } from '../platform/transport.js'
import { badRequest, Problem } from '../problem.js'
import { interpret } from '../query/free-text.js'
import { asSent } from '../rdap/as-sent.js'
import type { TraceCall } from '../rdap/explain.js'
import type { RdapResponse } from '../rdap/types.js'
import { type Route, Router } from '../routing/router.js'
import { withExpiryGap } from '../summary/no-expiry.js'
import { failureProblem } from '../upstream/failures.js'
import type { Gap } from '../upstream/gaps.js'
import { toResolved, type UpstreamResult } from '../upstream/result.js'
import type { Exchange } from '../upstream/transcript.js'
import { elsewhereProblem, noResultsProblem } from '../whois/resolve.js'
import { toWireBytes } from './saved-reply.js'

export interface Translation {
  /** The HTTP status that the gateway would send: 200, 404, or an error's. */
  status: number
  body: RdapResponse
}

export interface SavedReply {
  query: string
  reply: Uint8Array | string
  server?: string
  explain?: boolean
  /** Shows what a client with a token sees. */
  authorised?: boolean
  receivedAt?: Date
}

/** Stands for the server of a domain that has no route. The general reader takes its reply. */
const UNNAMED = 'an unnamed server'

function toResult(host: string, query: Query, reading: Reading, others: string[]): UpstreamResult {
  if (reading.outcome === 'elsewhere') return elsewhereProblem(host, reading)
  if (reading.outcome !== 'found' && reading.outcome !== 'results') return failureProblem(host, reading)
  const resolved = toResolved(host, reading)
  const lack = (description: string): Gap => ({ reason: 'unexplainable reasons', description, transient: false })
  const needsMore = reading.followUps?.length ? `The rest takes further queries to ${host}.` : undefined
  if (resolved.records.length === 0) {
    return needsMore ? new Problem(502, 'Reply incomplete', needsMore) : noResultsProblem(host, query, reading)
  }
  if (needsMore) resolved.gaps.push(lack(needsMore))
  if (others.length > 0)
    resolved.gaps.push(lack(`Only the reply of ${host} was translated, not that of ${others.join(' or ')}.`))
  return resolved
}

/** The exchange that would have given the reply. */
function exchangeOf(host: string, parser: Parser, query: Query, reply: Uint8Array): Exchange {
  const line = parser.request(query)
  return { host, port: WHOIS_PORT, line: typeof line === 'string' ? line : query.key, reply }
}

export type Translator = (saved: SavedReply) => Translation

export function translator(settings: Settings): Translator {
  const router = new Router(settings)
  const parserFor = parsersOf(settings)
  const presenter = new Presenter(settings, router, parserFor)
  const refuse = (problem: Problem): Translation => ({ status: problem.status, body: presenter.error(problem) })

  return ({ query: text, reply: saved, server, explain, authorised, receivedAt = new Date() }) => {
    const question = interpret(text)
    if (question instanceof Problem) return refuse(question)
    const { query } = question
    const implied = router.implied(query)
    const usual = implied instanceof Problem ? undefined : implied.server?.host
    // Any host will do here, since nothing is contacted.
    const named = server ?? question.server ?? usual
    const host = named === undefined && query.type === 'domain' ? UNNAMED : toLdhName(named ?? '')
    if (!host)
      return refuse(badRequest('Name the WHOIS server that sent the reply, by its host name: the query implies none.'))
    const route: Route = host === usual ? (implied as Route) : { server: { host, port: WHOIS_PORT }, pinned: true }

    const bytes = typeof saved === 'string' ? new TextEncoder().encode(saved) : saved
    // Twice the cap, since the file may be UTF-16.
    const { reply, others, wasOpenEnded } = toWireBytes(bytes.subarray(0, 2 * MAX_REPLY_BYTES + 4), host)
    if (reply.length > MAX_REPLY_BYTES || bytes.length > 2 * MAX_REPLY_BYTES + 2)
      return refuse(failureProblem(host, { outcome: 'too-large' }))
    const parser = parserFor(host, query)
    const uses: TraceCall[] = []
    const read = toResult(
      host,
      query,
      parser.read(reply, query, { wasOpenEnded, trace: explain ? (...use) => void uses.push(use) : undefined }),
      others,
    )
    const result =
      read instanceof Problem
        ? judgeAbsence(read, query, host, router)
        : withExpiryGap(read, query, route, settings.registries)
    const traces = explain ? new Map([[exchangeOf(host, parser, query, reply), uses]]) : undefined
    const provenance = { route, fetchedAt: receivedAt.getTime(), traces }
    const body = presenter.present(result, { question, base: settings.baseUrl, explain, authorised }, provenance)
    if (host === UNNAMED && 'port43' in body) body.port43 = undefined
    return { status: result instanceof Problem ? result.status : 200, body: asSent(body) }
  }
}
