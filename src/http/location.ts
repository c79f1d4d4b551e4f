/** Takes a request's URL apart. */
import type { Platform } from '../platform/platform.js'
import type { RequestContext } from './middleware.js'

export interface UrlParts {
  /** The URL that links start with, with no trailing slash. */
  base: string
  /** The route's own part of the path, with no leading slash, still percent-encoded. */
  rest: string
  parameters?: URLSearchParams
}

/** A host's pattern, such as `/:tenant`, lets the client choose the prefix. It is escaped, and the origin stays. */
function withPrefix(base: string, prefix: string): string {
  if (!prefix.startsWith('/')) return base
  const [origin = ''] = /^[^/]*\/\/[^/]*/.exec(base) ?? []
  return origin + new URL(origin + prefix).pathname.replace(/\/$/, '') + base.slice(origin.length)
}

function isHttpsAtProxy({ c, isProxied }: RequestContext): boolean {
  return isProxied && c.req.header('x-forwarded-proto') === 'https'
}

/** Whether `locate` reads nothing but the URL, so that every such request for that URL gets the same links. */
export function isLocatedByUrl(context: RequestContext, baseUrl: string | undefined, platform: Platform): boolean {
  return baseUrl !== undefined || !(isHttpsAtProxy(context) || platform.strippedPrefix?.(context.c))
}

/** `segments` is how many path segments the route has: what stands before them is where the app is mounted. */
export function locate(
  context: RequestContext,
  segments: number,
  baseUrl: string | undefined,
  platform: Platform,
): UrlParts {
  const { c } = context
  const { url } = c.req
  const mark = url.indexOf('?')
  const end = mark < 0 ? url.length : mark
  let start = end
  for (let i = 0; i < segments; i++) start = url.lastIndexOf('/', start - 1)
  let base = baseUrl ?? url.slice(0, start)
  const prefix = baseUrl ? undefined : platform.strippedPrefix?.(c)
  if (prefix) base = withPrefix(base, prefix)
  if (!baseUrl && isHttpsAtProxy(context)) base = base.replace(/^http:/, 'https:')
  return {
    base,
    rest: url.slice(start + 1, end),
    parameters: mark < 0 ? undefined : new URLSearchParams(url.slice(mark)),
  }
}
