/** Gets a query's result from either kind of upstream, or again from a transcript of what was said. */
import type { Query, Trace } from '../../parsers/parser.js'
import type { Settings } from '../config/settings.js'
import { type Get, getReplayer, type LiveGet, liveGetter } from '../native/get.js'
import { resolveNative } from '../native/resolve.js'
import type { Platform } from '../platform/platform.js'
import { Problem } from '../problem.js'
import type { NativeRoute, NativeRouter } from '../routing/native-rdap.js'
import type { Route, Router } from '../routing/router.js'
import { withExpiryGap } from '../summary/no-expiry.js'
import { type Conversation, pacedSender } from '../upstream/conversation.js'
import type { Resolved, UpstreamResult } from '../upstream/result.js'
import { type Exchange, isAtRegistrarRdap, lastExchange, type Transcript } from '../upstream/transcript.js'
import { withDomainAbove } from './absence.js'
import { type Source, withFallback } from './fallback.js'
import { Leads, type Upstreams } from './leads.js'
import { Registrars } from './registrar.js'
import { type TryLeads, tryLive, tryRecorded } from './try-leads.js'
import { WhoisSource } from './whois-source.js'

/** Where a query may be asked. `native` is absent where no RDAP service may be fetched from. */
export interface FetchPlan {
  query: Query
  route: Route
  native?: NativeRoute
  /** The registrar is asked after the registry's RDAP service too. Without this, that service's answer stands alone. */
  mergesFetched?: boolean
}

type TraceOf = (exchange: Exchange) => Trace

/** Whether WHOIS said nothing of the object, so that the registry's own RDAP service may be tried. */
export function allowsFallback({ isOutage, status }: Problem): boolean {
  return isOutage || status === 501
}

export class Fetcher {
  readonly whois: WhoisSource
  private readonly liveGet: LiveGet
  private readonly registrars: Registrars

  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
    private readonly router: Router,
    nativeRouter: NativeRouter,
  ) {
    const senderFor = pacedSender(settings, platform)
    this.whois = new WhoisSource(settings, platform, router, senderFor)
    this.liveGet = liveGetter(settings, platform, senderFor, (host) => nativeRouter.isKnown(host))
    this.registrars = new Registrars(settings, new Leads(settings, router, this.whois.parserFor))
  }

  /**
   * Records the exchanges in `conversation.exchanges`: any failed attempt first, then those that gave the result, and then
   * the registrar's. `known` has what the registry said a while ago, and spares it the query.
   */
  async fetch(plan: FetchPlan, conversation: Conversation, known?: Transcript): Promise<UpstreamResult> {
    const reread = known && (await this.replayRegistry(plan, known))
    if (known && reread) conversation.exchanges.push(...known.exchanges.filter((each) => !isAtRegistrarRdap(each)))
    const result = reread ?? (await this.askRegistry(plan, conversation))
    return this.withRegistrar(result, plan, tryLive(conversation, this.upstreamsOf))
  }

  /** Undefined if this release sends the registry a query that the transcript lacks. */
  async replay(plan: FetchPlan, transcript: Transcript, traceOf?: TraceOf): Promise<UpstreamResult | undefined> {
    const result = await this.replayRegistry(plan, transcript, traceOf)
    return result && this.withRegistrar(result, plan, tryRecorded(transcript, this.platform.isEndUnsure, traceOf))
  }

  private readonly upstreamsOf = (conversation: Conversation): Upstreams => ({
    ask: this.whois.liveAsk(conversation),
    get: this.liveGet(conversation, 'registrar-rdap'),
  })

  private askRegistry({ query, route, native }: FetchPlan, conversation: Conversation): Promise<UpstreamResult> {
    if (!native) return this.whois.fetch(query, route, conversation)
    const rdap: Source = {
      fetch: (own) => this.resolveNative(native.url, query, this.liveGet(own)),
      hasFailed: ({ isAbsence }) => !isAbsence,
    }
    if (!route.server) return rdap.fetch(conversation)
    const whois: Source = { fetch: (own) => this.whois.fetch(query, route, own), hasFailed: allowsFallback }
    return withFallback(native.isFirst ? [rdap, whois] : [whois, rdap], rdap, conversation)
  }

  private async replayRegistry(
    { query, route }: FetchPlan,
    transcript: Transcript,
    traceOf?: TraceOf,
  ): Promise<UpstreamResult | undefined> {
    const { protocol } = lastExchange(transcript) ?? {}
    const exchanges = transcript.exchanges.filter((exchange) => exchange.protocol === protocol)
    if (!protocol) return this.whois.replay(query, route, exchanges, traceOf)
    const replay = getReplayer(exchanges)
    const result = await this.resolveNative((exchanges[0] as Exchange).line, query, replay.get)
    return replay.complete ? result : undefined
  }

  private async resolveNative(url: string, query: Query, get: Get): Promise<UpstreamResult> {
    const result = await resolveNative(url, query, get, this.settings)
    return result instanceof Problem ? withDomainAbove(result, query, this.router) : result
  }

  private withRegistrar(
    result: UpstreamResult,
    { query, route, mergesFetched }: FetchPlan,
    tryLeads: TryLeads,
  ): UpstreamResult | Promise<UpstreamResult> {
    if (result instanceof Problem || query.type !== 'domain') return result
    const checked = (resolved: Resolved): Resolved => withExpiryGap(resolved, query, route, this.settings.registries)
    const leads = this.registrars.wanted(result, route.pinned)
    if (leads.length === 0) return checked(result)
    if (result.native && !mergesFetched) return checked({ ...result, lacksRegistrar: true })
    return this.registrars.follow(result, query, leads, tryLeads).then(() => checked(result))
  }
}
