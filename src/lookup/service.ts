/** One lookup, from a validated question to a finished response. */
import { Cache, type Obtained } from '../cache/cache.js'
import { ageOf, type Entry, toEntry } from '../cache/entry.js'
import type { Settings } from '../config/settings.js'
import { asHit, cacheControl, entityTag, withCacheStatus } from '../http/caching.js'
import { type Reply, rdapReply } from '../http/reply.js'
import type { Client, Defer, Platform } from '../platform/platform.js'
import { Problem } from '../problem.js'
import type { Use } from '../rdap/explain.js'
import { staleNotice } from '../rdap/notices.js'
import { type Route, Router } from '../routing/router.js'
import type { Result } from '../upstream/result.js'
import type { Exchange } from '../upstream/transcript.js'
import { Fetcher } from './fetcher.js'
import { type Asked, type Occasion, Presenter } from './presenter.js'

const FORBIDDEN = new Problem(
  403,
  'Withheld',
  "This service's privacy policy withholds that value, so it cannot be looked up or searched for.",
)

/** Neither the Host header nor any parameter but the server is part of it. */
function cacheKey({ question: { query } }: Asked, { server }: Route): string {
  return `${server ? `${server.host}:${server.port}` : '-'}/${query.type === 'search' ? query.search : query.type}/${query.key}`
}

function variantOf({ base = '', question }: Asked): string {
  return question.search ? `${base}?` : base
}

function audienceOf({ authorised }: Asked): 'authorised' | 'anonymous' {
  return authorised ? 'authorised' : 'anonymous'
}

export class Service {
  readonly router: Router
  readonly presenter: Presenter
  private readonly fetcher: Fetcher
  private readonly cache: Cache | undefined

  constructor(
    private readonly settings: Settings,
    private readonly platform: Platform,
  ) {
    this.router = new Router(settings, platform.services)
    this.fetcher = new Fetcher(settings, platform, this.router)
    this.presenter = new Presenter(settings, this.router, this.fetcher.parserFor)
    this.cache = settings.cache && new Cache(settings.cache, platform.stores)
  }

  /** A cached answer comes at once, with no promise. */
  answer(asked: Asked, defer?: Defer, client?: Client): Reply | Promise<Reply> {
    const { question } = asked
    if (this.presenter.policyFor(asked)?.forbids(question.query)) return this.refuse(FORBIDDEN, asked)
    const route = this.router.route(question)
    if (route instanceof Problem) return this.refuse(route, asked)
    const reserved = this.router.reserved(question.query, route)
    if (reserved instanceof Problem) return this.refuse(reserved, asked)
    if (reserved)
      return rdapReply(
        200,
        this.presenter.own(reserved, asked),
        this.headers(this.settings.cache?.ttlSeconds ?? 0, asked),
      )
    const native = (this.settings.nativeRdap === 'prefer' || !route.server) && this.presenter.native(question, route)
    if (native) return this.redirect(native, asked)

    const key = cacheKey(asked, route)
    const now = Date.now()
    const entry = asked.explain ? undefined : this.cache?.fresh(key, now)
    const rendered = entry?.[audienceOf(asked)]
    if (!entry || rendered?.variant !== variantOf(asked)) return this.lookUp(asked, route, key, defer, client)
    this.platform.metrics?.cache('hit')
    return asHit(entry, rendered, now)
  }

  refuse(problem: Problem, asked: Pick<Asked, 'authorised'> = {}): Reply {
    return rdapReply(problem.status, this.presenter.error(problem, asked), this.headers(0, asked, problem))
  }

  /** The headers that depend on how long a response may be kept, and by whom. */
  headers(ttlSeconds: number, { authorised }: Pick<Asked, 'authorised'>, problem?: Problem): Record<string, string> {
    const headers: Record<string, string> = { 'Cache-Control': cacheControl(ttlSeconds, authorised) }
    if (this.settings.tokens.length > 0) headers.Vary = 'Authorization'
    if (problem?.details.retryAfter !== undefined) headers['Retry-After'] = `${problem.details.retryAfter}`
    return headers
  }

  private redirect(location: string, asked: Asked, cause?: Problem): Reply {
    const description = [
      ...(cause ? [cause.description] : []),
      `The registry's own RDAP service answers this at ${location}`,
    ]
    const body = { rdapConformance: ['rdap_level_0'], notices: [{ title: 'Redirect', description }] }
    return rdapReply(302, body, { ...this.headers(0, asked), Location: location })
  }

  private async obtain(
    { question: { query } }: Asked,
    route: Route,
    key: string,
    defer?: Defer,
    client?: Client,
  ): Promise<Obtained> {
    const deadline = Date.now() + this.settings.timeoutMs
    const fetch = async (isAbandoned?: () => boolean): Promise<Entry> => {
      const conversation = { deadline, exchanges: [], defer, client: client?.id, isAbandoned }
      const result = await this.fetcher.fetch(query, route, conversation)
      return toEntry({ fetchedAt: Date.now(), exchanges: conversation.exchanges }, result, this.settings.cache)
    }
    if (!this.cache) return { entry: await fetch(client?.isGone), source: 'miss' }
    return this.cache.obtain(key, {
      deadline,
      fetch,
      replay: (transcript) => this.fetcher.replay(query, route, transcript),
      client,
      defer,
    })
  }

  private async lookUp(asked: Asked, route: Route, key: string, defer?: Defer, client?: Client): Promise<Reply> {
    const { entry, source, failure } = await this.obtain(asked, route, key, defer, client)
    const { problem, transcript, resolved } = entry
    entry.resolved = undefined
    if (this.cache) this.platform.metrics?.cache(source)
    // Who asks for an explanation wants to see the reply that failed.
    const isExplained = asked.explain && transcript.exchanges.some(({ reply }) => reply instanceof Uint8Array)
    const native =
      (problem?.isOutage || problem?.status === 501) && !isExplained && this.presenter.native(asked.question, route)
    if (native) return this.redirect(native, asked, problem)

    const notice = failure && staleNotice(failure.description, transcript.fetchedAt)
    const isKept = !notice && !asked.explain && entry.ttlSeconds > 0
    const audience = audienceOf(asked)
    const variant = variantOf(asked)
    let reply = isKept && entry[audience]?.variant === variant ? entry[audience].reply : undefined
    if (!reply) {
      const traces =
        asked.explain && !this.presenter.policyFor(asked)
          ? new Map(transcript.exchanges.map((exchange) => [exchange, []]))
          : undefined
      const result = problem ?? (traces ? undefined : resolved) ?? (await this.reread(asked, route, entry, traces))
      reply = this.render(
        result,
        asked,
        { route, fetchedAt: transcript.fetchedAt, notice, traces },
        isKept ? entry.ttlSeconds : 0,
      )
      if (isKept) {
        entry[audience] = { variant, reply }
        this.cache?.grew(key, entry)
      }
    }
    return this.cache ? withCacheStatus(reply, source, ageOf(entry)) : reply
  }

  private async reread(
    { question }: Asked,
    route: Route,
    { transcript }: Entry,
    traces?: Map<Exchange, Use[]>,
  ): Promise<Result> {
    const traceOf =
      traces &&
      ((exchange: Exchange) =>
        (...use: Use) =>
          void traces.get(exchange)?.push(use))
    const result = await this.fetcher.replay(question.query, route, transcript, traceOf)
    if (!result) throw new Error('a transcript did not give the result that was made from it')
    return result
  }

  private render(result: Result, asked: Asked, occasion: Occasion, ttlSeconds: number): Reply {
    const problem = result instanceof Problem ? result : undefined
    const document = this.presenter.present(result, asked, occasion)
    const reply = rdapReply(problem?.status ?? 200, document, this.headers(ttlSeconds, asked, problem))
    if (ttlSeconds > 0 && !problem) reply.headers.ETag = entityTag(occasion.fetchedAt, reply.body)
    return reply
  }
}
