/** A lookup's result as an HTTP response. */

import { andThen } from '../and-then.js'
import { ageOf, type View } from '../cache/entry.js'
import type { Settings } from '../config/settings.js'
import { type Answered, type LookupRequest, type LookupResult, problemOf, statusOf } from '../lookup/result.js'
import type { LookupService } from '../lookup/service.js'
import type { Problem } from '../problem.js'
import type { RdapResponse } from '../rdap/types.js'
import { cacheControl, entityTag, withCacheStatus } from './caching.js'
import type { RequestContext } from './middleware.js'
import { Repeats } from './repeats.js'
import { type HttpReply, rdapReply, withBytes } from './reply.js'

type Audience = Pick<LookupRequest, 'authorised'>

/** A finished response, kept beside its cache entry. */
interface Rendered extends View {
  reply: HttpReply
  /** The reply with the headers of a hit, as of `age` seconds. */
  hit?: HttpReply
  age?: number
}

/** A response's links hold the base URL. */
function variantOf({ base = '', question }: LookupRequest): string {
  return question.search ? `${base}?` : base
}

function withAge(reply: HttpReply, { entry, cached }: Answered): HttpReply {
  return cached ? withCacheStatus(reply, cached, ageOf(entry)) : reply
}

/** The same object for as long as `Age` stays the same. */
function asHit(rendered: Rendered, age: number): HttpReply {
  if (!rendered.hit || rendered.age !== age) {
    rendered.hit = withCacheStatus(rendered.reply, 'hit', age)
    rendered.age = age
  }
  return rendered.hit
}

export class Responder {
  private readonly repeats: Repeats

  constructor(
    private readonly settings: Settings,
    private readonly service: LookupService,
  ) {
    this.repeats = new Repeats(service.router)
  }

  /** A response that is kept comes at once, with no promise. With `context`, its URL is remembered for `repeat`. */
  answer(request: LookupRequest, context?: RequestContext): HttpReply | Promise<HttpReply> {
    const result = this.service.lookUp(request)
    if (result instanceof Promise) return result.then((later) => this.reply(later, request))
    if (context && result.kind === 'answered' && !request.explain) {
      const { route, key } = result
      const [wanted, kept] = [variantOf(request), this.service.view(result, request)?.variant]
      // The kept string compares faster than an equal one.
      const variant = kept === wanted ? kept : wanted
      this.repeats.add(context.c.req.url, { route, key, variant, logged: context.logged })
    }
    return this.reply(result, request)
  }

  /** The cached response to a URL that has had a cache hit before, if it is still fresh. */
  repeat(context: RequestContext): HttpReply | undefined {
    const repeat = this.repeats.get(context.c.req.url)
    const hit = repeat && this.service.freshView(repeat, context)
    if (!hit) return undefined
    context.logged = repeat.logged
    return asHit(hit.view as Rendered, hit.age)
  }

  error(problem: Problem, audience: Audience): RdapResponse {
    return this.service.presenter.error(problem, audience)
  }

  refuse(problem: Problem, audience: Audience = {}): HttpReply {
    return rdapReply(problem.status, this.error(problem, audience), this.headers(0, audience, problem))
  }

  /** The headers that depend on how long a response may be kept, and by whom. */
  headers(ttlSeconds: number, { authorised }: Audience, problem?: Problem): Record<string, string> {
    const headers: Record<string, string> = { 'Cache-Control': cacheControl(ttlSeconds, authorised) }
    if (this.settings.tokens.length > 0) headers.Vary = 'Authorization'
    if (problem?.details.retryAfter !== undefined) headers['Retry-After'] = `${problem.details.retryAfter}`
    return headers
  }

  private reply(result: LookupResult, request: LookupRequest): HttpReply | Promise<HttpReply> {
    const ttlSeconds = this.ttlOf(result, request)
    if (result.kind === 'answered' && ttlSeconds > 0) {
      const kept = this.service.view(result, request) as Rendered | undefined
      if (kept?.variant === variantOf(request))
        return result.cached === 'hit' ? asHit(kept, ageOf(result.entry)) : withAge(kept.reply, result)
    }
    return andThen(this.service.document(result, request), (document) =>
      this.render(document, result, request, ttlSeconds),
    )
  }

  private ttlOf(result: LookupResult, { explain }: LookupRequest): number {
    if (result.kind === 'answered') return result.failure || explain ? 0 : result.entry.ttlSeconds
    return result.kind === 'special-purpose' ? (this.settings.cache?.ttlSeconds ?? 0) : 0
  }

  private render(document: RdapResponse, result: LookupResult, request: LookupRequest, ttlSeconds: number): HttpReply {
    const problem = problemOf(result)
    const reply = rdapReply(statusOf(result), document, this.headers(ttlSeconds, request, problem))
    if (result.kind === 'redirected') reply.headers.Location = result.url
    if (result.kind !== 'answered') return reply
    const bytes = reply.body.length
    if (ttlSeconds > 0 && !problem) reply.headers.ETag = entityTag(result.entry.transcript.fetchedAt, bytes)
    // A response is kept from its second request on, since keeping it costs much and many names are asked for only once.
    if (ttlSeconds > 0 && result.cached !== 'miss') {
      const rendered: Rendered = { variant: variantOf(request), bytes, reply: withBytes(reply) }
      this.service.keep(result, request, rendered)
    }
    return withAge(reply, result)
  }
}
