/** The routes (RFC 7480, RFC 9082). */
import { Hono } from 'hono'
import type { Settings } from '../config/settings.js'
import { within } from '../deadline.js'
import { type LookupRequest, problemOf } from '../lookup/result.js'
import { LookupService } from '../lookup/service.js'
import { lookUpSummary, type Summarised } from '../lookup/summary.js'
import type { Platform } from '../platform/platform.js'
import { badRequest, notImplemented, Problem } from '../problem.js'
import { LOOKUP_TYPES, parsePath, parseSearch, pathOf, type Question, SEARCH_PATHS } from '../query/parse.js'
import { toHelp } from '../rdap/notices.js'
import { BOOTSTRAP_FILES, bootstrap } from '../routing/bootstrap.js'
import { LOOKUP_SEGMENT } from '../web/contract.js'
import { find, interpretText } from '../web/lookup.js'
import { PAGE_HEADERS, pageHtml } from '../web/page.js'
import { cacheStatus } from './caching.js'
import { isLocatedByUrl, locate, type UrlParts } from './location.js'
import { METHODS, WRONG_METHOD } from './methods.js'
import { createMiddleware, type Handler, type RequestContext } from './middleware.js'
import { openApi } from './openapi.js'
import { probeReply, scrapeLimits } from './probe.js'
import { type HttpReply, OPEN_HEADERS, PROMETHEUS_TEXT, rdapReply, textReply, toResponse } from './reply.js'
import { Responder } from './responder.js'
import { summaryReply } from './summary.js'

const PREFLIGHT: HttpReply = {
  status: 204,
  body: null,
  headers: {
    ...OPEN_HEADERS,
    Allow: METHODS,
    'Access-Control-Allow-Methods': METHODS,
    'Access-Control-Allow-Headers': 'Authorization, *',
    'Access-Control-Max-Age': '86400',
  },
}
const DOCUMENT_TTL_SECONDS = 3600
const NO_TARGET = badRequest('The target parameter is missing. Ask for /probe?target=NAME.')
const SCRAPE_OVER = new Problem(504, 'Registry timed out', "The lookup did not end within the scrape's timeout.")

/** Never a 404, which a client would take for "no such object". */
function unknownPath(path: string): Problem {
  const type = /\/([^/]+)\/[^/]+$/.exec(path)?.[1]
  const isKnown = LOOKUP_TYPES.some((known) => path.includes(`/${known}/`))
  return type && !isKnown
    ? notImplemented('That type of query is not supported. See /help.')
    : badRequest('That is not an RDAP query. See /help.')
}

/** The routes answer under `mountPath` too. */
export function createApp(settings: Settings, platform: Platform, mountPath = ''): Hono {
  const app = new Hono()
  const service = new LookupService(settings, platform)
  const responder = new Responder(settings, service)
  const withMiddleware = createMiddleware(settings, platform, responder)
  const { baseUrl } = settings
  // A proxy may pass the public path prefix on, or strip it.
  const prefixes = new Set(['', mountPath, baseUrl ? new URL(baseUrl).pathname.replace(/\/$/, '') : ''])

  const refuseMethod = withMiddleware('other', (context) => {
    const reply = responder.refuse(WRONG_METHOD, context)
    reply.headers.Allow = METHODS
    return reply
  })

  const mayRepeat = (context: RequestContext): boolean => isLocatedByUrl(context, baseUrl, platform)

  /** Hono is fastest where a path has only one handler, so that handler tells the methods apart. */
  function route(
    path: string,
    name: string,
    handler: (context: RequestContext, location: UrlParts) => ReturnType<Handler>,
  ): void {
    const segments = path.split('/').length - 1
    const get = withMiddleware(
      name,
      (context) =>
        (mayRepeat(context) && responder.repeat(context)) ||
        handler(context, locate(context, segments, baseUrl, platform)),
    )
    for (const prefix of prefixes) {
      app.all(prefix + path, (c) => {
        const { method } = c.req
        if (method === 'GET' || method === 'HEAD') return get(c)
        return method === 'OPTIONS' ? toResponse(PREFLIGHT) : refuseMethod(c)
      })
    }
  }

  function requestOf(question: Question, context: RequestContext, base: string, explain: boolean): LookupRequest {
    // A value that the privacy policy withholds stays out of the log, even if this client may see it.
    if (settings.accessLog && !service.presenter.policyFor({})?.forbids(question.query))
      context.logged = `/${pathOf(question)}`
    const { c, authorised } = context
    // Node makes a request's signal when it is first read, so a lookup that has its turn at once does not pay for it.
    const client = { id: context.client, isGone: platform.watch?.(c) ?? (() => c.req.raw.signal.aborted) }
    return { question, base, authorised, explain, client, defer: platform.defer?.(c) }
  }

  function summaryOf(text: string, context: RequestContext, server?: string, timeoutMs?: number): Promise<Summarised> {
    return lookUpSummary(service, text, (question) => ({
      ...requestOf({ ...question, server }, context, '', false),
      timeoutMs,
    }))
  }

  function answer(
    question: Question | Problem,
    context: RequestContext,
    { base, parameters }: UrlParts,
  ): HttpReply | Promise<HttpReply> {
    if (question instanceof Problem) return responder.refuse(question, context)
    const explain = parameters !== undefined && /^(?:1|true)$/.test(parameters.get('whois2rdap_explain') ?? '')
    return responder.answer(requestOf(question, context, base, explain), mayRepeat(context) ? context : undefined)
  }

  async function answerPage(context: RequestContext, { base, parameters }: UrlParts): Promise<HttpReply> {
    const question = interpretText(service, parameters?.get('q') ?? '')
    const asked = question instanceof Problem ? question : requestOf(question, context, base, true)
    const [pageAnswer, result] = await find(service, asked)
    const headers = responder.headers(0, context, problemOf(result))
    if (result.kind === 'answered' && result.cached) headers['Cache-Status'] = cacheStatus(result.cached)
    return textReply(pageAnswer.status, 'application/json', JSON.stringify(pageAnswer), headers)
  }

  async function answerSummary(context: RequestContext, { parameters }: UrlParts): Promise<HttpReply> {
    const text = context.c.req.param('name') ?? ''
    return summaryReply(await summaryOf(text, context, parameters?.get('server') ?? undefined), responder, context)
  }

  /** domain_exporter's `host` is not read: a client must not choose where the gateway connects. */
  async function answerProbe(context: RequestContext, { parameters }: UrlParts): Promise<HttpReply> {
    const target = parameters?.get('target')
    if (!target?.trim()) return responder.refuse(NO_TARGET, context)
    const started = performance.now()
    const limits = scrapeLimits(context.c.req.header('x-prometheus-scrape-timeout-seconds'))
    const lookup = summaryOf(target, context, parameters?.get('server') ?? undefined, limits?.timeoutMs)
    // A shared cache or pacer that hangs can keep a lookup past its deadline.
    const summarised = await (limits ? within(limits.giveUpMs, lookup, { domain: '', summary: SCRAPE_OVER }) : lookup)
    return probeReply(target, summarised, Math.round(performance.now() - started) / 1000, responder.headers(0, context))
  }

  function document(value: object, context: RequestContext): HttpReply {
    return textReply(200, 'application/json', JSON.stringify(value), responder.headers(DOCUMENT_TTL_SECONDS, context))
  }

  for (const type of LOOKUP_TYPES) {
    for (const path of type === 'ip' ? ['/ip/:address', '/ip/:address/:length'] : [`/${type}/:key`]) {
      route(path, type, (context, location) =>
        answer(
          parsePath(type, location.rest.slice(location.rest.indexOf('/') + 1), location.parameters),
          context,
          location,
        ),
      )
    }
  }
  for (const path of SEARCH_PATHS) {
    route(`/${path}`, path, (context, location) =>
      answer(parseSearch(path, location.parameters ?? new URLSearchParams()), context, location),
    )
  }
  for (const name of BOOTSTRAP_FILES) {
    route(`/bootstrap/${name}.json`, 'bootstrap', (context, { base }) =>
      document(bootstrap(name, settings, service.router.services(), base), context),
    )
  }
  route('/help', 'help', (context, { base }) =>
    rdapReply(200, toHelp(settings, base), responder.headers(DOCUMENT_TTL_SECONDS, context)),
  )
  route('/openapi.json', 'openapi', (context, { base }) => document(openApi(settings, base), context))
  route('/metrics', 'metrics', async (context) => {
    if (!platform.metrics) return responder.refuse(notImplemented('This runtime keeps no metrics.'), context)
    return textReply(200, PROMETHEUS_TEXT, await platform.metrics.render(), responder.headers(0, context))
  })
  route(`/${LOOKUP_SEGMENT}`, 'page-lookup', answerPage)
  for (const path of ['/', '']) {
    route(path, 'page', (context) =>
      textReply(200, 'text/html; charset=utf-8', pageHtml(settings), {
        ...responder.headers(0, context),
        ...PAGE_HEADERS,
      }),
    )
  }
  // Mounted at /rdap, Hono serves "/" as /rdap only. It joins an empty path as /rdap/, but `all` never records one.
  app.routes.push(...app.routes.filter(({ path }) => path === '/').map((page) => ({ ...page, path: '' })))
  // No middleware here: a health check has no token, and must not be limited or logged.
  for (const prefix of prefixes)
    app.get(`${prefix}/healthz`, () => toResponse(textReply(200, 'application/json', '{"status":"ok"}')))
  // These come last, so that they hide no route of a gateway whose own prefix is /probe or /summary.
  route('/probe', 'probe', answerProbe)
  // A URL may stand there with its slashes.
  route('/summary/:name{[^]+}', 'summary', answerSummary)
  app.notFound(withMiddleware('other', (context) => responder.refuse(unknownPath(context.c.req.path), context)))
  return app
}
