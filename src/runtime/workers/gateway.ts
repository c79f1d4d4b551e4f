/** The app as a Worker's `fetch`. */
import { ConfigError } from '../../config/settings.js'
import { createApp } from '../../http/app.js'
import { toResponse } from '../../http/gate.js'
import { rdapReply } from '../../http/reply.js'
import { Problem } from '../../problem.js'
import { toError } from '../../rdap/error.js'
import { VERSION } from '../../version.js'
import type { Env } from './env.js'
import { log, workersPlatform } from './platform.js'
import { settingsOf } from './settings.js'
import { warmUp } from './warm-up.js'

type Fetch = (request: Request, env: Env, context: ExecutionContext) => Response | Promise<Response>

/** A Worker has no terminal to fail in, so every answer says what is wrong. The message holds no values. */
function misconfigured({ message }: ConfigError): Fetch {
  return () => {
    log({ level: 'error', event: 'invalid configuration', error: message })
    return toResponse(rdapReply(500, toError(new Problem(500, 'Invalid configuration', message), [], false)))
  }
}

async function serving(env: Env): Promise<Fetch> {
  let hostname = ''
  const settings = settingsOf(env)
  const platform = workersPlatform(env, () => hostname)
  const app = createApp(settings, platform)
  // Hono builds its router on the first match.
  app.router.match('GET', '/')
  await warmUp(settings).catch((error) => log({ level: 'warn', event: 'warm-up failed', error: String(error) }))
  // An isolate's first line costs milliseconds, which a request should not pay.
  if (settings.accessLog) log({ level: 'info', event: 'started', version: VERSION })
  return (request, _env, context) => {
    hostname ||= new URL(request.url).hostname
    const response = app.fetch(request, env, context)
    // A client that hangs up would otherwise end the lookup with its turn still taken and its verdict unheard.
    if (response instanceof Promise) context.waitUntil(response)
    return response
  }
}

export async function createFetch(env: Env): Promise<Fetch> {
  try {
    return await serving(env)
  } catch (error) {
    if (error instanceof ConfigError) return misconfigured(error)
    throw error
  }
}
