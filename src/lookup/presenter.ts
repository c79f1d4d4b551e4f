/** A result as the RDAP document that one client may see. */
import type { ParserFor } from '../../parsers/index.js'
import type { Lookup } from '../../parsers/parser.js'
import type { WhoisRecord } from '../../parsers/record.js'
import { toPrefixes } from '../../parsers/values/ip.js'
import type { Settings } from '../config/settings.js'
import { Policy } from '../privacy/policy.js'
import { redact } from '../privacy/redact.js'
import { Problem } from '../problem.js'
import { parseLookup, pathOf, type Question } from '../query/parse.js'
import type { Place } from '../rdap/common.js'
import { toError } from '../rdap/error.js'
import { addExplanation, explainLines, type Locate, type Use } from '../rdap/explain.js'
import { operatorNotices, searchNotice, translationNotice } from '../rdap/notices.js'
import { putHandlesFirst } from '../rdap/order.js'
import { toResponse } from '../rdap/response.js'
import type { RdapNotice, RdapResponse } from '../rdap/types.js'
import { nativeUrl } from '../routing/native-rdap.js'
import type { Route, Router } from '../routing/router.js'
import type { Resolved, Result } from '../upstream/result.js'
import type { Exchange } from '../upstream/transcript.js'

/** Who asks, and for what. */
export interface Asked {
  question: Question
  /** The URL that links start with, with no trailing slash. Without it there are no self links. */
  base?: string
  /** The client has a token, so no privacy policy applies. */
  authorised?: boolean
  explain?: boolean
}

export interface Occasion {
  route: Route
  fetchedAt: number
  notice?: RdapNotice
  /** For explain: each exchange, with where the parser put its lines. */
  traces?: Map<Exchange, Use[]>
}

/** The key under which a record can be looked up by itself, if it has one. */
function keyOf(record: WhoisRecord): string | undefined {
  if (record.type === 'domain' || record.type === 'nameserver') return record.name
  if (record.type === 'autnum') return record.first === record.last ? `${record.first}` : undefined
  if (record.type === 'ip') {
    const [prefix, another] = toPrefixes(record)
    return prefix && !another ? `${prefix.address}/${prefix.length}` : undefined
  }
  // Registries keep registrars apart from the contacts that a handle lookup finds.
  const isHidden = record.roles.includes('registrar') || record.withheld.some(({ field }) => field === 'handle')
  return isHidden ? undefined : record.handle
}

export class Presenter {
  private readonly policy: Policy | undefined
  private readonly notices: RdapNotice[]

  constructor(
    private readonly settings: Settings,
    private readonly router: Router,
    private readonly parserFor: ParserFor,
  ) {
    this.policy = Policy.of(settings.privacy)
    this.notices = operatorNotices(settings)
  }

  policyFor({ authorised }: Pick<Asked, 'authorised'>): Policy | undefined {
    return authorised ? undefined : this.policy
  }

  /** The registry's own RDAP URL for a question, unless the configuration says never or that service lacks the zone. */
  native(question: Question, route: Route): string | undefined {
    const url = this.settings.nativeRdap === 'never' ? undefined : nativeUrl(question, route, this.router.services())
    return url && !this.router.unheld(question.query, route.server?.host) ? url : undefined
  }

  error(problem: Problem, asked: Pick<Asked, 'authorised'> = {}): RdapResponse {
    return toError(problem, this.notices, !this.policyFor(asked))
  }

  /** A record that no WHOIS server gave. */
  own(record: WhoisRecord, { question, base }: Asked): RdapResponse {
    const url = base && `${base}/${pathOf(question)}`
    const presentation = { url, selfUrl: () => url, prefixUrl: () => undefined, notices: this.notices }
    return toResponse({ records: [record], terms: [], gaps: [], misencoded: [] }, question, presentation)
  }

  /** Uses up `result`: a privacy policy changes it. */
  present(result: Result, asked: Asked, occasion: Occasion): RdapResponse {
    const places = occasion.traces && new Map<object, Place>()
    const response =
      result instanceof Problem ? this.error(result, asked) : this.records(result, asked, occasion, places)
    if (!asked.explain) return response
    if (this.policyFor(asked)) {
      addExplanation(response, {
        replies: [],
        withheld: "The WHOIS text is left out under this service's privacy policy.",
      })
      return response
    }
    const moves = result instanceof Problem ? undefined : result.moves
    const locate: Locate = (owner, field, value) => places?.get(moves?.get(owner)?.(field, value) ?? owner)
    const replies = [...(occasion.traces ?? [])].map(([{ host, line, reply }, uses]) => {
      if (!(reply instanceof Uint8Array)) return { server: host, query: line, lines: [], failure: reply.outcome }
      const text = this.parserFor(host, asked.question.query).decode(reply)
      return { server: host, query: line, ...explainLines(text, uses, locate) }
    })
    addExplanation(response, { replies })
    return response
  }

  private records(
    resolved: Resolved,
    asked: Asked,
    { route, fetchedAt, notice }: Occasion,
    places?: Map<object, Place>,
  ): RdapResponse {
    const { question, base } = asked
    const { server, records } = resolved
    const policy = this.policyFor(asked)
    for (const record of records) putHandlesFirst(record)
    if (policy) redact(resolved, policy)
    const url = base && `${base}/${pathOf(question, route.pinned ? route.server?.host : undefined)}`
    const notices = [...this.notices, translationNotice(server, fetchedAt)]
    if (question.query.type === 'search' && !this.settings.front) notices.push(searchNotice(server))
    if (notice) notices.unshift(notice)
    const urlOf = (type: Lookup['type'], key: string | undefined, mustBeHome = false): string | undefined => {
      if (!base || key === undefined) return undefined
      // A record's name is in A-labels already, and checking an IDN again is slow. Its route home is check enough.
      const query = mustBeHome && type === 'nameserver' ? { type, key } : parseLookup(type, key)
      const path = this.pathAt(server, query, policy, mustBeHome)
      return path ? `${base}/${path}` : undefined
    }
    const referred = new Set<WhoisRecord>(resolved.referred)
    const selfUrl = (record: WhoisRecord): string | undefined => {
      if (question.query.type !== 'search' && record === records[0]) {
        const own = record.type === 'ip' ? urlOf('ip', keyOf(record)) : undefined
        return own ?? (question.search ? urlOf(question.query.type, question.query.key) : url)
      }
      // A registry knows a domain's name servers, but has host objects for its own zones only.
      const mustBeHome = record.type === 'nameserver' && question.query.type !== 'search'
      return referred.has(record) ? undefined : urlOf(record.type, keyOf(record), mustBeHome)
    }
    const alternate = this.native(question, route)
    return toResponse(resolved, question, {
      url,
      selfUrl,
      prefixUrl: (prefix) => urlOf('ip', prefix),
      notices,
      places,
      alternate,
    })
  }

  /** The path that asks `server` for `query`, if this client can get an answer there. */
  private pathAt(
    server: string,
    query: Lookup | Problem,
    policy: Policy | undefined,
    mustBeHome: boolean,
  ): string | undefined {
    if (query instanceof Problem || policy?.forbids(query)) return undefined
    const route = this.router.implied(query)
    const isHome = !(route instanceof Problem) && route.server?.host === server && !this.router.reserved(query, route)
    if (mustBeHome && !(isHome && this.router.serves(query.key))) return undefined
    if (typeof this.parserFor(server, query).request(query) !== 'string') return undefined
    if (isHome) return pathOf({ query })
    return this.router.known(server) && !this.settings.front ? pathOf({ query }, server) : undefined
  }
}
