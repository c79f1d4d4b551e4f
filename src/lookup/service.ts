/** One lookup, from a validated question to its result, and from that to an RDAP document or a summary. */
import { andThen } from '../and-then.js'
import { Cache, type LoadResult, type Needs } from '../cache/cache.js'
import { ageOf, type Entry, toEntry, type View } from '../cache/entry.js'
import type { Settings } from '../config/settings.js'
import type { Platform } from '../platform/platform.js'
import { notImplemented, Problem } from '../problem.js'
import type { Question } from '../query/parse.js'
import type { TraceCall } from '../rdap/explain.js'
import { staleNotice, toRedirect } from '../rdap/notices.js'
import type { RdapResponse } from '../rdap/types.js'
import { NativeRouter } from '../routing/native-rdap.js'
import { type Route, Router } from '../routing/router.js'
import { whyNoExpiry } from '../summary/no-expiry.js'
import { summarise, summariseAbsence } from '../summary/summarise.js'
import type { Summary } from '../summary/types.js'
import type { UpstreamResult } from '../upstream/result.js'
import { type Exchange, hasReply, isAtRegistrarRdap, type Transcript } from '../upstream/transcript.js'
import { allowsFallback, Fetcher, type FetchPlan } from './fetcher.js'
import { Presenter } from './presenter.js'
import type { Answered, LookupRequest, LookupResult } from './result.js'

const FORBIDDEN = new Problem(
  403,
  'Withheld',
  "This service's privacy policy withholds that value, so it cannot be looked up or searched for.",
)

/** Neither the Host header nor any parameter but the server is part of it. */
function cacheKey({ query }: Question, { server }: Route): string {
  return `${server ? `${server.host}:${server.port}` : '-'}/${query.type === 'search' ? query.search : query.type}/${query.key}`
}

function mergesFetched({ alwaysFetch, passesOn }: LookupRequest): boolean {
  return alwaysFetch === true && !passesOn
}

function audienceOf({ authorised }: Pick<LookupRequest, 'authorised'>): 'authorised' | 'anonymous' {
  return authorised ? 'authorised' : 'anonymous'
}

export class LookupService {
  readonly router: Router
  readonly nativeRouter: NativeRouter
  readonly presenter: Presenter
  private readonly fetcher: Fetcher
  private readonly cache: Cache | undefined

  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
  ) {
    this.router = new Router(settings, platform.services)
    this.nativeRouter = new NativeRouter(settings, this.router)
    this.fetcher = new Fetcher(settings, platform, this.router, this.nativeRouter)
    this.presenter = new Presenter(settings, this.router, this.fetcher.whois.parserFor)
    this.cache = settings.cache && new Cache(settings.cache, platform.stores)
  }

  /** What needs no upstream, a cached answer included, comes at once and with no promise. */
  lookUp(request: LookupRequest): LookupResult | Promise<LookupResult> {
    const { question } = request
    const { nativeRouter } = this
    if (this.presenter.policyFor(request)?.forbids(question.query)) return { kind: 'declined', problem: FORBIDDEN }
    const route = this.router.route(question)
    if (route instanceof Problem) return { kind: 'declined', problem: route }
    const reserved = this.router.reserved(question.query, route)
    if (reserved instanceof Problem) return { kind: 'declined', problem: reserved }
    if (reserved) return { kind: 'special-purpose', record: reserved }
    const mayFetchRdap = nativeRouter.mayFetchRdap(route, request.alwaysFetch)
    const url = !mayFetchRdap && nativeRouter.isPreferred(route) && nativeRouter.link(question, route)
    if (url) return { kind: 'redirected', url }

    const key = cacheKey(question, route)
    const needs: Needs = { mayFetchRdap, mergesFetched: mergesFetched(request) }
    const entry = this.cache?.fresh(key, needs)
    if (!entry) return this.ask(request, route, key, needs)
    this.platform.metrics?.cache('hit')
    return { kind: 'answered', route, key, entry, cached: 'hit' }
  }

  /**
   * A cache hit for the key of an earlier lookup, if a view of that variant is kept for such a client. The privacy policy
   * allowed that lookup to such a client, or there would be no view.
   */
  freshView(
    { route, key, variant }: Pick<Answered, 'route' | 'key'> & Pick<View, 'variant'>,
    client: Pick<LookupRequest, 'authorised'>,
  ): { view: View; age: number } | undefined {
    const now = Date.now()
    const entry = this.cache?.fresh(key, { mayFetchRdap: this.nativeRouter.mayFetchRdap(route, false) }, now)
    const view = entry?.[audienceOf(client)]
    if (!entry || view?.variant !== variant) return undefined
    this.platform.metrics?.cache('hit')
    return { view, age: ageOf(entry, now) }
  }

  /** The result as the RDAP that this client may see. It comes at once, unless a transcript must be read again. */
  document(result: LookupResult, request: LookupRequest): RdapResponse | Promise<RdapResponse> {
    const { presenter } = this
    if (result.kind === 'declined') return presenter.error(result.problem, request)
    if (result.kind === 'special-purpose') return presenter.own(result.record, request)
    if (result.kind === 'redirected') return toRedirect(result.url, result.cause?.description)
    const { route, failure } = result
    const { fetchedAt, exchanges } = result.entry.transcript
    const notice = failure && staleNotice(failure.description, fetchedAt)
    const isTraced = request.explain && !presenter.policyFor(request)
    const traces = isTraced ? new Map(exchanges.map((exchange) => [exchange, []])) : undefined
    return andThen(this.read(result, request, traces), (read) =>
      presenter.present(read, request, { route, fetchedAt, notice, traces }),
    )
  }

  /** The records that this client may see, whichever upstream gave them. */
  async records(result: Answered, request: LookupRequest): Promise<UpstreamResult> {
    const read = await this.read(result, request)
    if (!(read instanceof Problem)) this.presenter.applyPolicy(read, request)
    return read
  }

  /** The result of a domain's lookup in short, or why there is none. The request must have had `alwaysFetch`. */
  async summary(result: LookupResult, request: LookupRequest): Promise<Summary | Problem> {
    const { key } = request.question.query
    if (result.kind === 'declined') return summariseAbsence(key, result.problem)
    if (result.kind !== 'answered') throw new Error(`a domain that is fetched cannot be ${result.kind}`)
    const { entry, route, failure } = result
    const read = await this.read(result, request)
    if (read instanceof Problem) return summariseAbsence(key, read, entry.transcript)
    // Before the policy, which removes the lines that were not read.
    const noExpiryReason = whyNoExpiry(read, route, this.settings.registries)
    this.presenter.applyPolicy(read, request)
    return summarise(read, { transcript: entry.transcript, noExpiryReason, failure })
  }

  /** What WHOIS and the registry's own RDAP service each say now, with no cache, no fallback and no privacy policy. */
  async askBoth({ question, defer }: LookupRequest): Promise<[whois: UpstreamResult, rdap: UpstreamResult] | Problem> {
    const { query } = question
    const route = this.router.route(question)
    if (route instanceof Problem) return route
    const native = this.nativeRouter.route(question, route)
    if (!route.server || !native)
      return notImplemented(`This gateway knows no ${route.server ? 'RDAP service' : 'WHOIS server'} for it.`)
    const deadline = Date.now() + this.settings.timeoutMs
    const ask = (plan: FetchPlan): Promise<UpstreamResult> =>
      this.fetcher.fetch(plan, { deadline, exchanges: [], defer })
    return Promise.all([ask({ query, route }), ask({ query, route: {}, native })])
  }

  /** The server that a lookup which always fetches would ask first, if any. */
  firstAsked(question: Question): { protocol: 'whois' | 'rdap'; host: string } | undefined {
    const route = this.router.route(question)
    if (route instanceof Problem) return undefined
    const native = this.nativeRouter.route(question, route)
    if (native?.isFirst) return { protocol: 'rdap', host: new URL(native.url).hostname }
    return route.server && { protocol: 'whois', host: route.server.host }
  }

  /** The cached view for clients with a token, or for those without. */
  view({ entry }: Answered, request: LookupRequest): View | undefined {
    return entry[audienceOf(request)]
  }

  /** Keeps `view` for as long as the entry, and counts it in the cache's size. */
  keep({ key, entry }: Answered, request: LookupRequest, view: View): void {
    entry[audienceOf(request)] = view
    this.cache?.updateSize(key, entry)
  }

  private async ask(request: LookupRequest, route: Route, key: string, needs: Needs): Promise<LookupResult> {
    const { question } = request
    const plan = {
      query: question.query,
      route,
      native: needs.mayFetchRdap ? this.nativeRouter.route(question, route) : undefined,
      mergesFetched: needs.mergesFetched,
    }
    const { entry, source, failure } = await this.getOrLoad(request, plan, key)
    const { problem, transcript, resolved } = entry
    entry.resolved = undefined
    const cached = this.cache && source
    if (cached) this.platform.metrics?.cache(cached)
    if (problem && allowsFallback(problem) && !plan.native) {
      // A client that asks for an explanation gets the reply that failed, and no redirect.
      const isExplained = request.explain && hasReply(transcript)
      const url = !isExplained && this.nativeRouter.link(question, route)
      if (url) return { kind: 'redirected', url, cause: problem }
    }
    // A client that shared this lookup may have had the registrar's record added.
    const hasMore = resolved?.native && !needs.mergesFetched && transcript.exchanges.some(isAtRegistrarRdap)
    return { kind: 'answered', route, key, entry, cached, failure, unread: hasMore ? undefined : resolved }
  }

  private async getOrLoad(
    { client, defer, extraWaitMs, timeoutMs = Infinity }: LookupRequest,
    plan: FetchPlan,
    key: string,
  ): Promise<LoadResult> {
    const deadline = Date.now() + Math.min(timeoutMs, this.settings.timeoutMs)
    const fetch = async (isAbandoned?: () => boolean, known?: Transcript): Promise<Entry> => {
      const conversation = { deadline, extraWaitMs, exchanges: [], defer, client: client?.id, isAbandoned }
      const result = await this.fetcher.fetch(plan, conversation, known)
      return toEntry(
        { fetchedAt: known?.fetchedAt ?? Date.now(), exchanges: conversation.exchanges },
        result,
        this.settings.cache,
      )
    }
    if (!this.cache) return { entry: await fetch(client?.isGone), source: 'miss' }
    return this.cache.getOrLoad(key, {
      deadline,
      isHurried: timeoutMs < this.settings.timeoutMs,
      mayFetchRdap: plan.native !== undefined,
      mergesFetched: plan.mergesFetched,
      fetch,
      replay: (transcript) => this.fetcher.replay(plan, transcript),
      client,
      defer,
    })
  }

  private read(
    result: Answered,
    request: LookupRequest,
    traces?: Map<Exchange, TraceCall[]>,
  ): UpstreamResult | Promise<UpstreamResult> {
    const { entry, unread } = result
    result.unread = undefined
    // Only a WHOIS reply has lines to trace.
    const known = entry.problem ?? (traces && !unread?.native ? undefined : unread)
    return known ?? this.reread(result, request, traces)
  }

  private async reread(
    { entry, route }: Answered,
    request: LookupRequest,
    traces?: Map<Exchange, TraceCall[]>,
  ): Promise<UpstreamResult> {
    const traceOf =
      traces &&
      ((exchange: Exchange) =>
        (...use: TraceCall) =>
          void traces.get(exchange)?.push(use))
    const plan = { query: request.question.query, route, mergesFetched: mergesFetched(request) }
    const result = await this.fetcher.replay(plan, entry.transcript, traceOf)
    if (!result) throw new Error('a transcript did not give the result that was made from it')
    return result
  }
}
