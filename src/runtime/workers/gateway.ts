/** The app as a Worker's `fetch`. */
import { ConfigError } from '../../config/settings.js'
import { createApp } from '../../http/app.js'
import { rdapReply, toResponse } from '../../http/reply.js'
import { Problem } from '../../problem.js'
import { toError } from '../../rdap/error.js'
import { VERSION } from '../../version.js'
import type { Env } from './env.js'
import { log, workersPlatform } from './platform.js'
import { settingsOf } from './settings.js'
import { warmUp } from './warm-up.js'

type Fetch = (
  request: Request,
  env: unknown,
  context: Pick<ExecutionContext, 'waitUntil'>,
) => Response | Promise<Response>

export interface Gateway {
  /** Takes the arguments of a Worker's own `fetch`, and answers every request that it is given. */
  fetch: Fetch
}

/** A Worker has no terminal to fail in, so every answer says what is wrong. The message holds no values. */
function misconfigured({ message }: ConfigError): Fetch {
  return () => {
    log({ level: 'error', event: 'invalid configuration', error: message })
    return toResponse(rdapReply(500, toError(new Problem(500, 'Invalid configuration', message), [], false)))
  }
}

/** With no trailing slash. Hono would take other characters for a pattern. */
function toMountPath(prefix: string): string {
  if (!/^(?:\/(?!\.\.?(?:\/|$))[\w.~-]+)*\/?$/.test(prefix))
    throw new ConfigError('prefix: expected a path such as "/rdap", of letters, digits and "-._~"')
  return prefix.replace(/\/$/, '')
}

function serving(env: Env, mountPath: string): Fetch {
  let hostname = ''
  const settings = settingsOf(env)
  const platform = workersPlatform(env, () => hostname)
  // Hono's `mount` takes the prefix off.
  if (mountPath) platform.strippedPrefix = (c) => (`${c.req.path}/`.startsWith(`${mountPath}/`) ? undefined : mountPath)
  const app = createApp(settings, platform, mountPath)
  // Hono builds its router on the first match.
  app.router.match('GET', '/')
  // This waits for nothing but promises, and the runtime settles those before it ends the start-up.
  warmUp(settings)
    .catch((error) => log({ level: 'warn', event: 'warm-up failed', error: String(error) }))
    // An isolate's first line costs milliseconds, which a request should not pay.
    .then(() => settings.accessLog && log({ level: 'info', event: 'started', version: VERSION }))
  return (request, _env, context) => {
    hostname ||= new URL(request.url).hostname
    const response = app.fetch(request, env, context as ExecutionContext)
    // A client that hangs up would otherwise end the lookup with its turn still taken and its verdict unheard.
    if (response instanceof Promise) context.waitUntil(response)
    return response
  }
}

/** Call it at start-up, which has a CPU allowance of its own. */
export function gatewayOf(env: Env, prefix = ''): Gateway {
  try {
    return { fetch: serving(env, toMountPath(prefix)) }
  } catch (error) {
    if (error instanceof ConfigError) return { fetch: misconfigured(error) }
    throw error
  }
}
