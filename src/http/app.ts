/** The routes (RFC 7480, RFC 9082). */
import { Hono } from 'hono'
import type { Settings } from '../config/settings.js'
import { type LookupRequest, problemOf } from '../lookup/result.js'
import { Service } from '../lookup/service.js'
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
import { createGate, type Handler, toResponse, type Visit } from './gate.js'
import { type Location, locate } from './location.js'
import { openApi } from './openapi.js'
import { probeReply } from './probe.js'
import { OPEN_HEADERS, PROMETHEUS_TEXT, type Reply, rdapReply, textReply } from './reply.js'
import { Responder } from './responder.js'
import { summaryReply } from './summary.js'

const METHODS = 'GET, HEAD, OPTIONS'
const PREFLIGHT: Reply = {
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
  const service = new Service(settings, platform)
  const responder = new Responder(settings, service)
  const gate = createGate(settings, platform, responder)
  const { baseUrl } = settings
  // A proxy may pass the public path prefix on, or strip it.
  const prefixes = new Set(['', mountPath, baseUrl ? new URL(baseUrl).pathname.replace(/\/$/, '') : ''])

  const refuseMethod = gate('other', (visit) => {
    const reply = responder.refuse(new Problem(405, 'Method not allowed', 'RDAP is read with GET or HEAD.'), visit)
    reply.headers.Allow = METHODS
    return reply
  })

  /** One Hono handler for each path keeps Hono on its fastest way. */
  function route(path: string, name: string, handler: (visit: Visit, location: Location) => ReturnType<Handler>): void {
    const segments = path.split('/').length - 1
    const get = gate(name, (visit) => handler(visit, locate(visit, segments, baseUrl, platform)))
    for (const prefix of prefixes) {
      app.all(prefix + path, (c) => {
        const { method } = c.req
        if (method === 'GET' || method === 'HEAD') return get(c)
        return method === 'OPTIONS' ? toResponse(PREFLIGHT) : refuseMethod(c)
      })
    }
  }

  function requestOf(question: Question, visit: Visit, base: string, explain: boolean): LookupRequest {
    // Logs are read by others than the client, so a withheld value stays out of them whoever asks.
    if (settings.accessLog && !service.presenter.policyFor({})?.forbids(question.query))
      visit.logged = `/${pathOf(question)}`
    const { c, authorised } = visit
    // Node makes a request's signal when it is first read, so a lookup that has its turn at once does not pay for it.
    const client = { id: visit.client, isGone: platform.watch?.(c) ?? (() => c.req.raw.signal.aborted) }
    return { question, base, authorised, explain, client, defer: platform.defer?.(c) }
  }

  function summaryOf(text: string, visit: Visit, server?: string): Promise<Summarised> {
    return lookUpSummary(service, text, (question) => requestOf({ ...question, server }, visit, '', false))
  }

  function answer(question: Question | Problem, visit: Visit, { base, parameters }: Location): Reply | Promise<Reply> {
    if (question instanceof Problem) return responder.refuse(question, visit)
    const explain = /^(?:1|true)$/.test(parameters?.get('whois2rdap_explain') ?? '')
    return responder.answer(requestOf(question, visit, base, explain))
  }

  async function answerPage(visit: Visit, { base, parameters }: Location): Promise<Reply> {
    const question = interpretText(service, parameters?.get('q') ?? '')
    const asked = question instanceof Problem ? question : requestOf(question, visit, base, true)
    const [finding, result] = await find(service, asked)
    const headers = responder.headers(0, visit, problemOf(result))
    if (result.kind === 'answered' && result.cached) headers['Cache-Status'] = cacheStatus(result.cached)
    return textReply(finding.status, 'application/json', JSON.stringify(finding), headers)
  }

  async function answerSummary(visit: Visit, { parameters }: Location): Promise<Reply> {
    const text = visit.c.req.param('name') ?? ''
    return summaryReply(await summaryOf(text, visit, parameters?.get('server') ?? undefined), responder, visit)
  }

  /** domain_exporter's `host` is not read: a client must not choose where the gateway connects. */
  async function answerProbe(visit: Visit, { parameters }: Location): Promise<Reply> {
    const target = parameters?.get('target')
    if (!target?.trim()) return responder.refuse(NO_TARGET, visit)
    const started = performance.now()
    const summarised = await summaryOf(target, visit, parameters?.get('server') ?? undefined)
    return probeReply(target, summarised, Math.round(performance.now() - started) / 1000, responder.headers(0, visit))
  }

  function document(value: object, visit: Visit): Reply {
    return textReply(200, 'application/json', JSON.stringify(value), responder.headers(DOCUMENT_TTL_SECONDS, visit))
  }

  for (const type of LOOKUP_TYPES) {
    for (const path of type === 'ip' ? ['/ip/:address', '/ip/:address/:length'] : [`/${type}/:key`]) {
      route(path, type, (visit, location) =>
        answer(
          parsePath(type, location.rest.slice(location.rest.indexOf('/') + 1), location.parameters),
          visit,
          location,
        ),
      )
    }
  }
  for (const path of SEARCH_PATHS) {
    route(`/${path}`, path, (visit, location) =>
      answer(parseSearch(path, location.parameters ?? new URLSearchParams()), visit, location),
    )
  }
  for (const name of BOOTSTRAP_FILES) {
    route(`/bootstrap/${name}.json`, 'bootstrap', (visit, { base }) =>
      document(bootstrap(name, settings, service.router.services(), base), visit),
    )
  }
  route('/help', 'help', (visit, { base }) =>
    rdapReply(200, toHelp(settings, base), responder.headers(DOCUMENT_TTL_SECONDS, visit)),
  )
  route('/openapi.json', 'openapi', (visit, { base }) => document(openApi(settings, base), visit))
  route('/metrics', 'metrics', async (visit) => {
    if (!platform.metrics) return responder.refuse(notImplemented('This runtime keeps no metrics.'), visit)
    return textReply(200, PROMETHEUS_TEXT, await platform.metrics.render(), responder.headers(0, visit))
  })
  route(`/${LOOKUP_SEGMENT}`, 'page-lookup', answerPage)
  for (const path of ['/', '']) {
    route(path, 'page', (visit) =>
      textReply(200, 'text/html; charset=utf-8', pageHtml(settings), {
        ...responder.headers(0, visit),
        ...PAGE_HEADERS,
      }),
    )
  }
  // Mounted at /rdap, Hono serves "/" as /rdap only. It joins an empty path as /rdap/, but `all` never records one.
  app.routes.push(...app.routes.filter(({ path }) => path === '/').map((page) => ({ ...page, path: '' })))
  // Outside the gate: a health check has no token, and must not be limited or logged.
  for (const prefix of prefixes)
    app.get(`${prefix}/healthz`, () => toResponse(textReply(200, 'application/json', '{"status":"ok"}')))
  // These come last, so that they hide no route of a gateway whose own prefix is /probe or /summary.
  route('/probe', 'probe', answerProbe)
  // A URL may stand there with its slashes.
  route('/summary/:name{[^]+}', 'summary', answerSummary)
  app.notFound(gate('other', (visit) => responder.refuse(unknownPath(visit.c.req.path), visit)))
  return app
}
