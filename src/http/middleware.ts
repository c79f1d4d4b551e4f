/**
 * What every route shares: client limits, tokens, conditional requests, metrics and the access log.
 * It wraps each handler, since `app.use` would cost a cached answer most of its speed.
 */
import type { Context } from 'hono'
import { andThen } from '../and-then.js'
import type { Settings } from '../config/settings.js'
import type { Platform } from '../platform/platform.js'
import { Problem } from '../problem.js'
import { ADMITTED, type Admission, rateLimitChecker } from './admission.js'
import { Clients } from './clients.js'
import { localLimiter } from './local-limiter.js'
import { type HttpReply, toResponse } from './reply.js'
import type { Responder } from './responder.js'
import { findToken, warnOfShortTokens } from './tokens.js'

/** What the middleware has found out about one request. */
export interface RequestContext {
  c: Context
  authorised: boolean
  /** The token or the address that the request counts against. */
  client?: string
  /** The request came through a trusted proxy. */
  isProxied: boolean
  /** A handler may set this to the validated path that the access log is to show. */
  logged?: string
}

export type Handler = (context: RequestContext) => HttpReply | Promise<HttpReply>

/** Makes a Hono handler. `route` names it in metrics and logs. */
export type Middleware = (route: string, handler: Handler) => (c: Context) => Response | Promise<Response>

const CHALLENGE = 'Basic realm="whois2rdap", charset="UTF-8", Bearer realm="whois2rdap"'
const NO_TOKEN = new Problem(
  401,
  'Unauthorized',
  'Send a valid token, as Bearer or as the password of Basic authentication.',
)
const INTERNAL = new Problem(500, 'Internal error', 'The gateway failed. This says nothing about the object.')

function isUnchanged({ status, headers }: HttpReply, c: Context): boolean {
  const wanted = status === 200 && headers.ETag && c.req.header('if-none-match')
  return wanted ? wanted === '*' || wanted.includes(headers.ETag as string) : false
}

function notModified({
  headers: { 'Content-Length': _length, 'Content-Type': _type, ...headers },
}: HttpReply): HttpReply {
  return { status: 304, headers, body: null }
}

export function createMiddleware(settings: Settings, platform: Platform, responder: Responder): Middleware {
  const { rateLimit, tokens, requireToken, accessLog } = settings
  const clients = new Clients(settings.trustProxy)
  const admission = rateLimit && rateLimitChecker(rateLimit, platform.limiter ?? localLimiter())
  warnOfShortTokens(tokens, platform.log)

  function admit(
    context: RequestContext,
    isDenied: boolean,
    { wait, isLockedOut }: Admission,
    handler: Handler,
  ): HttpReply | Promise<HttpReply> {
    if (wait > 0) {
      return responder.refuse(
        new Problem(429, 'Too many requests', "You are over this service's request limit.", { retryAfter: wait }),
        isLockedOut ? {} : context,
      )
    }
    if (!isDenied) return handler(context)
    const reply = responder.refuse(NO_TOKEN)
    reply.headers['WWW-Authenticate'] = CHALLENGE
    return reply
  }

  function fail(route: string, error: unknown): HttpReply {
    // The message may quote a reply, so only the kind of error and where it arose are logged.
    const frames = error instanceof Error ? error.stack?.split('\n').filter((line) => /^\s+at /.test(line)) : undefined
    platform.log({
      level: 'error',
      event: 'internal error',
      route,
      error: error instanceof Error ? error.name : 'unknown',
      stack: frames?.join('\n'),
    })
    return responder.refuse(INTERNAL)
  }

  return (route, handler) => (c) => {
    const started = accessLog ? Date.now() : 0
    const peer = platform.peerAddress(c)
    const isProxied = clients.isProxy(peer)
    const client =
      peer === undefined ? undefined : clients.identify(peer, isProxied ? c.req.header('x-forwarded-for') : undefined)
    const authorization = tokens.length > 0 ? c.req.header('authorization') : undefined
    const token = authorization === undefined ? -1 : findToken(authorization, tokens)
    const limitKeys = {
      address: client?.bucket,
      token: token < 0 ? undefined : `token:${token}`,
      hasCredentials: authorization !== undefined,
    }
    const context: RequestContext = {
      c,
      authorised: token >= 0,
      isProxied,
      client: limitKeys.token ?? limitKeys.address,
    }
    const isDenied = token < 0 && (requireToken || authorization !== undefined)

    const finish = (made: HttpReply): Response => {
      const reply = isUnchanged(made, c) ? notModified(made) : made
      platform.metrics?.request(route, reply.status)
      if (accessLog) {
        platform.log({
          level: 'info',
          event: 'request',
          method: c.req.method,
          route,
          path: context.logged,
          status: reply.status,
          ms: Date.now() - started,
          cache: reply.headers['Cache-Status'],
          client: client?.address,
        })
      }
      return toResponse(reply)
    }

    try {
      const reply = andThen(admission?.(limitKeys) ?? ADMITTED, (admitted) =>
        admit(context, isDenied, admitted, handler),
      )
      return reply instanceof Promise ? reply.catch((error: unknown) => fail(route, error)).then(finish) : finish(reply)
    } catch (error) {
      return finish(fail(route, error))
    }
  }
}
