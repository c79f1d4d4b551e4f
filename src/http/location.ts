/** Takes a request's URL apart. */
import type { Visit } from './gate.js'

export interface Location {
  /** The URL that links start with, with no trailing slash. */
  base: string
  /** The route's own part of the path, with no leading slash, still percent-encoded. */
  rest: string
  parameters?: URLSearchParams
}

/** `segments` is how many path segments the route has: what stands before them is where the app is mounted. */
export function locate({ c, isProxied }: Visit, segments: number, baseUrl: string | undefined): Location {
  const { url } = c.req
  const mark = url.indexOf('?')
  const end = mark < 0 ? url.length : mark
  let start = end
  for (let i = 0; i < segments; i++) start = url.lastIndexOf('/', start - 1)
  let base = baseUrl ?? url.slice(0, start)
  if (!baseUrl && isProxied && c.req.header('x-forwarded-proto') === 'https') base = base.replace(/^http:/, 'https:')
  return {
    base,
    rest: url.slice(start + 1, end),
    parameters: mark < 0 ? undefined : new URLSearchParams(url.slice(mark)),
  }
}
