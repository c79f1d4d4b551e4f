/** Gets a query's result from either kind of upstream, or again from a transcript of what was said. */
import type { Query, Trace } from '../../parsers/parser.js'
import type { Settings } from '../config/settings.js'
import { type Get, getReplayer, liveGetter } from '../native/get.js'
import { resolveNative } from '../native/resolve.js'
import type { Platform } from '../platform/platform.js'
import { Problem } from '../problem.js'
import type { NativeRoute, NativeRouter } from '../routing/native-rdap.js'
import type { Route, Router } from '../routing/router.js'
import { type Conversation, pacedSender } from '../upstream/conversation.js'
import type { UpstreamResult } from '../upstream/result.js'
import { type Exchange, isFromRdap, type Transcript } from '../upstream/transcript.js'
import { withDomainAbove } from './absence.js'
import { type Source, withFallback } from './fallback.js'
import { WhoisSource } from './whois-source.js'

/** Where a query may be asked. `native` is absent where no RDAP service may be fetched from. */
export interface FetchPlan {
  query: Query
  route: Route
  native?: NativeRoute
}

/** Whether WHOIS said nothing of the object, so that the registry's own RDAP service may be tried. */
export function allowsFallback({ isOutage, status }: Problem): boolean {
  return isOutage || status === 501
}

export class Fetcher {
  readonly whois: WhoisSource
  private readonly liveGet: (conversation: Conversation) => Get

  constructor(
    private readonly settings: Settings,
    platform: Platform,
    private readonly router: Router,
    nativeRouter: NativeRouter,
  ) {
    const senderFor = pacedSender(settings, platform)
    this.whois = new WhoisSource(settings, platform, router, senderFor)
    this.liveGet = liveGetter(settings, platform, senderFor, (host) => nativeRouter.isKnown(host))
  }

  /** Records the exchanges in `conversation.exchanges`: any failed attempt first, then those that gave the result. */
  fetch({ query, route, native }: FetchPlan, conversation: Conversation): Promise<UpstreamResult> {
    if (!native) return this.whois.fetch(query, route, conversation)
    const rdap: Source = {
      fetch: (own) => this.resolveNative(native.url, query, this.liveGet(own)),
      hasFailed: ({ isAbsence }) => !isAbsence,
    }
    if (!route.server) return rdap.fetch(conversation)
    const whois: Source = { fetch: (own) => this.whois.fetch(query, route, own), hasFailed: allowsFallback }
    return withFallback(native.isFirst ? [rdap, whois] : [whois, rdap], rdap, conversation)
  }

  /** Undefined if this release sends a query that the transcript lacks. */
  async replay(
    query: Query,
    route: Route,
    transcript: Transcript,
    traceOf?: (exchange: Exchange) => Trace,
  ): Promise<UpstreamResult | undefined> {
    const { protocol } = transcript.exchanges.at(-1) ?? {}
    const exchanges = transcript.exchanges.filter((exchange) => exchange.protocol === protocol)
    if (!isFromRdap(transcript)) return this.whois.replay(query, route, exchanges, traceOf)
    const replay = getReplayer(exchanges)
    const result = await this.resolveNative((exchanges[0] as Exchange).line, query, replay.get)
    return replay.complete ? result : undefined
  }

  private async resolveNative(url: string, query: Query, get: Get): Promise<UpstreamResult> {
    const result = await resolveNative(url, query, get, this.settings)
    return result instanceof Problem ? withDomainAbove(result, query, this.router) : result
  }
}
