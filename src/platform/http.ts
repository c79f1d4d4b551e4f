/** One HTTP exchange with an upstream, as each runtime must carry it out. */
import type { Settings } from '../config/settings.js'
import { VERSION } from '../version.js'
import type { Fault } from './transport.js'

/** Some services refuse either type by itself, or a request with no product name. Nothing of a client's is sent. */
export const REQUEST_HEADERS: Record<string, string> = {
  Accept: 'application/rdap+json, application/json;q=0.9',
  'User-Agent': `whois2rdap/${VERSION}`,
}

/** Whether the answer depends on its body, which must therefore be whole. */
export function needsBody(status: number): boolean {
  return status === 200 || status === 404
}

/** Verisign's 404 has no body, and may end in a reset where one would begin. */
export function isBodiless(status: number, contentLength: string | undefined, contentType = ''): boolean {
  return status === 404 && !Number(contentLength) && !contentType.includes('html')
}

/** The limits for the body of any other status. */
export const ERROR_BODY_BYTES = 64 * 1024
export const ERROR_BODY_MS = 250

export interface HttpTarget {
  url: string
  /** The service's own host name, which `url` lacks where `rdapConnectTo` applies. It picks the proxy. */
  server: string
  /** The URL comes from a redirect or is a registrar's, so the address connected to must be a public one. */
  publicOnly?: boolean
}

export interface HttpResponse {
  status: number
  /** These two headers, as they were sent. */
  location?: string
  retryAfter?: string
  /** Unzipped. Where the status stands by itself, a body that is long, slow or broken is just empty. */
  body: Uint8Array
}

/**
 * Sends one GET with `REQUEST_HEADERS`, and follows no redirect. `deadline` is a `Date.now()` time. A body that is needed and
 * passes `MAX_REPLY_BYTES` once unzipped is `too-large`. Never rejects, and leaves nothing that keeps a process alive.
 */
export type HttpTransport = (target: HttpTarget, deadline: number) => Promise<HttpResponse | Fault>

/** Applies `rdapConnectTo`, whose origins need not be public. Undefined where `connectTo` allows no other connection. */
export function httpDestination(
  url: URL,
  { rdapConnectTo, connectTo }: Pick<Settings, 'rdapConnectTo' | 'connectTo'>,
  publicOnly?: boolean,
): HttpTarget | undefined {
  const server = url.hostname
  const isStandIn = [...rdapConnectTo.values()].includes(url.origin)
  const origin = isStandIn ? url.origin : (rdapConnectTo.get(server) ?? rdapConnectTo.get('*'))
  if (origin) return { url: origin + url.pathname + url.search, server }
  return connectTo.has('*') ? undefined : { url: url.origin + url.pathname + url.search, server, publicOnly }
}
