/** A result as the RDAP document that one client may see. */
import type { ParserFor } from '../../parsers/index.js'
import type { Query } from '../../parsers/parser.js'
import { decodeRdap } from '../../parsers/rdap/index.js'
import type { WhoisRecord } from '../../parsers/record.js'
import type { Settings } from '../config/settings.js'
import { Policy } from '../privacy/policy.js'
import { redact } from '../privacy/redact.js'
import { Problem } from '../problem.js'
import { pathOf } from '../query/parse.js'
import type { Place } from '../rdap/common.js'
import { toError } from '../rdap/error.js'
import { addExplanation, explainLines, type Locate, plainLines, type TraceCall } from '../rdap/explain.js'
import { passOn } from '../rdap/fetched.js'
import { fetchedNotice, operatorNotices, searchNotice, translationNotice } from '../rdap/notices.js'
import { putHandlesFirst } from '../rdap/order.js'
import { toRdapResponse } from '../rdap/response.js'
import type { ExplainedReply, RdapNotice, RdapResponse } from '../rdap/types.js'
import { NativeRouter } from '../routing/native-rdap.js'
import { registrarUrl } from '../routing/registrars.js'
import type { Route, Router } from '../routing/router.js'
import type { Resolved, UpstreamResult } from '../upstream/result.js'
import { type Exchange, isAtRegistrarRdap } from '../upstream/transcript.js'
import { Linker } from './links.js'
import type { LookupRequest } from './result.js'

/** Where a result came from, and when. */
export interface Provenance {
  route: Route
  fetchedAt: number
  notice?: RdapNotice
  /** For explain: each exchange, with where the parser put its lines. */
  traces?: Map<Exchange, TraceCall[]>
}

export class Presenter {
  private readonly policy: Policy | undefined
  private readonly notices: RdapNotice[]
  private readonly linker: Linker
  private readonly nativeRouter: NativeRouter

  constructor(
    private readonly settings: Settings,
    private readonly router: Router,
    private readonly parserFor: ParserFor,
  ) {
    this.policy = Policy.of(settings.privacy)
    this.notices = operatorNotices(settings)
    this.linker = new Linker(settings, router, parserFor)
    this.nativeRouter = new NativeRouter(settings, router)
  }

  policyFor({ authorised }: Pick<LookupRequest, 'authorised'>): Policy | undefined {
    return authorised ? undefined : this.policy
  }

  /** Changes the records into those that the client may see. */
  applyPolicy(resolved: Resolved, request: LookupRequest): void {
    const policy = this.policyFor(request)
    for (const record of resolved.records) putHandlesFirst(record)
    if (policy) redact(resolved, policy)
  }

  error(problem: Problem, asked: Pick<LookupRequest, 'authorised'> = {}): RdapResponse {
    return toError(problem, this.notices, !this.policyFor(asked))
  }

  /** A record that no upstream gave. */
  own(record: WhoisRecord, { question, base }: LookupRequest): RdapResponse {
    const url = base && `${base}/${pathOf(question)}`
    const presentation = { url, selfUrl: () => url, prefixUrl: () => undefined, notices: this.notices }
    return toRdapResponse({ records: [record], terms: [], gaps: [], misencoded: [] }, question, presentation)
  }

  /** Uses up `result`: a privacy policy changes it. */
  present(result: UpstreamResult, request: LookupRequest, provenance: Provenance): RdapResponse {
    const places = provenance.traces && new Map<object, Place>()
    const response =
      result instanceof Problem ? this.error(result, request) : this.records(result, request, provenance, places)
    if (!request.explain) return response
    if (this.policyFor(request)) {
      addExplanation(response, {
        replies: [],
        withheld: "The registry's own text is left out under this service's privacy policy.",
      })
      return response
    }
    const moves = result instanceof Problem ? undefined : result.moves
    const locate: Locate = (owner, field, value) => places?.get(moves?.get(owner)?.(field, value) ?? owner)
    const { query } = request.question
    const replies = [...(provenance.traces ?? [])].map(([exchange, uses]) =>
      this.explain(exchange, query, uses, locate),
    )
    addExplanation(response, { replies })
    return response
  }

  private explain(exchange: Exchange, query: Query, uses: TraceCall[], locate: Locate): ExplainedReply {
    const { host, line, reply, protocol, status, location } = exchange
    const isRegistrar = isAtRegistrarRdap(exchange) || undefined
    const asked = { server: host, query: line, protocol: protocol && ('rdap' as const), isRegistrar, status, location }
    if (!(reply instanceof Uint8Array)) return { ...asked, lines: [], failure: reply.outcome }
    if (protocol) return { ...asked, ...plainLines(decodeRdap(reply), line, status === 200) }
    return { ...asked, ...explainLines(this.parserFor(host, query).decode(reply), line, uses, locate) }
  }

  private records(
    resolved: Resolved,
    request: LookupRequest,
    { route, fetchedAt, notice }: Provenance,
    places?: Map<object, Place>,
  ): RdapResponse {
    const { question } = request
    const { server, native } = resolved
    const policy = this.policyFor(request)
    const origin = native
      ? fetchedNotice(native.url, fetchedAt, policy !== undefined)
      : translationNotice(server, fetchedAt)
    const notices = [...this.notices, origin]
    if (question.query.type === 'search' && !this.settings.front) notices.push(searchNotice(server))
    if (notice) notices.unshift(notice)
    if (native && !policy && !request.rebuild) return passOn(native.document, resolved, question, notices)
    this.applyPolicy(resolved, request)
    const { url, selfUrl, prefixUrl } = this.linker.linksOf(resolved, request, route, policy)
    const alternate = this.nativeRouter.link(question, route)
    const [record] = resolved.records
    const related = record?.type === 'domain' && !native ? registrarUrl(record, this.router) : undefined
    return toRdapResponse(resolved, question, { url, selfUrl, prefixUrl, notices, places, alternate, related })
  }
}
