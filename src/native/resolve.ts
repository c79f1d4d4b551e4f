/** From a URL at an RDAP service to its records, by way of any redirects. */
import type { Failure, Lookup, Query } from '../../parsers/parser.js'
import { badPattern, notImplemented, Problem } from '../problem.js'
import { parsePath, parseSearch, SEARCH_PATHS } from '../query/parse.js'
import { failureProblem } from '../upstream/failures.js'
import { toResolved, type UpstreamResult } from '../upstream/result.js'
import type { Get, Hop } from './get.js'
import { type Configured, redirectTarget } from './redirect.js'
import { readResponse } from './response.js'

const MAX_REDIRECTS = 5

/** A redirect to a page that is missing, as during maintenance, is no word on the object. */
function isAbout({ pathname, searchParams }: URL, query: Query): boolean {
  // A service may respell an address, a pattern or an IDN.
  const [, type, key = ''] = /^.*\/(domain|nameserver|entity|ip|autnum)\/(.+?)\/?$/.exec(pathname) ?? []
  const search = SEARCH_PATHS.find((path) => pathname.endsWith(`/${path}`))
  const asked = type ? parsePath(type as Lookup['type'], key) : search && parseSearch(search, searchParams)
  const nameOf = (each: Query): string =>
    `${each.type === 'search' ? each.search : each.type} ${each.key}`.toLowerCase()
  return asked !== undefined && !(asked instanceof Problem) && nameOf(asked.query) === nameOf(query)
}

function statusProblem(url: URL, query: Query, failure: Failure & { status: number }): Problem {
  const { hostname: host } = url
  const { status } = failure
  if (status === 501) return notImplemented(`${host} does not take this kind of query.`)
  if (status === 422 && query.type === 'search') return badPattern(`${host} cannot search with this pattern.`)
  const problem = failureProblem(host, status === 404 && !isAbout(url, query) ? { outcome: 'unsure-absence' } : failure)
  if (problem.status !== 502 || status === 200) return problem
  return new Problem(502, problem.title, `${problem.description} Its status was ${status}.`, problem.details)
}

/** `publicOnly` where `href` is not the choice of the configuration, or of IANA's tables of registries. */
export async function resolveNative(
  href: string,
  query: Query,
  get: Get,
  configured: Configured,
  publicOnly?: boolean,
): Promise<UpstreamResult> {
  const start = new URL(href)
  const asked = new Set<string>()
  /** The host that chose the URL. */
  let referrer = start.hostname
  for (let hop: Hop | undefined = { url: start, publicOnly }; hop; ) {
    const { url }: Hop = hop
    if (asked.has(url.href) || asked.size > MAX_REDIRECTS) return failureProblem(referrer, { outcome: 'redirect-loop' })
    asked.add(url.href)
    const reading = await get(hop, (response) => readResponse(response, query))
    if ('document' in reading)
      return { ...toResolved(url.hostname, reading), native: { url: url.href, document: reading.document } }
    if ('status' in reading) return statusProblem(url, query, reading)
    if (reading.outcome === 'not-public')
      return failureProblem(referrer, { outcome: asked.size > 1 ? 'bad-redirect' : 'bad-link' })
    if (reading.outcome !== 'elsewhere') return failureProblem(url.hostname, reading)
    referrer = url.hostname
    hop = redirectTarget(reading.location, url, start, configured)
    if (hop?.url.origin === start.origin) hop.publicOnly = publicOnly
  }
  return failureProblem(referrer, { outcome: 'bad-redirect' })
}
