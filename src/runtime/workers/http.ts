/**
 * HTTP and HTTPS over `fetch`. As with port 43, a Worker never sees the address that a name resolves to, so `publicOnly`
 * judges the host as written, and leaves the rest to Cloudflare's refusal of private addresses.
 */
import { parseUrl } from '../../../parsers/values/url.js'
import { within } from '../../deadline.js'
import {
  ERROR_BODY_BYTES,
  ERROR_BODY_MS,
  type HttpResponse,
  type HttpTransport,
  isBodiless,
  needsBody,
  REQUEST_HEADERS,
} from '../../platform/http.js'
import { concat, type Fault, MAX_REPLY_BYTES } from '../../platform/transport.js'
import { isPublicHost } from '../../routing/public-address.js'

const TIMEOUT: Fault = { outcome: 'timeout' }

/** Cloudflare's own statuses, for an origin that gave it no answer. */
function cloudflareFault(status: number): Fault | undefined {
  if (status === 525 || status === 526) return { outcome: 'bad-tls' }
  if (status === 522 || status === 524) return TIMEOUT
  return status >= 520 && status <= 530 ? { outcome: 'unreachable' } : undefined
}

async function readBody({ status, body, headers }: Response, maxBytes: number): Promise<Uint8Array | Fault> {
  // The runtime unzips these two, spelt just so, and passes on any other coding as it came.
  if (!/^(?:identity|gzip|br)$/.test(headers.get('content-encoding') || 'identity')) return { outcome: 'bad-http' }
  // The raw bytes cannot be counted, but their announced number can be refused.
  if (Number(headers.get('content-length')) > 2 * maxBytes) return { outcome: 'too-large' }
  const chunks: Uint8Array[] = []
  let size = 0
  try {
    for await (const chunk of (body as ReadableStream<Uint8Array> | null) ?? []) {
      size += chunk.length
      if (size > maxBytes) return { outcome: 'too-large' }
      chunks.push(chunk)
    }
    return concat(chunks)
  } catch (error) {
    // The runtime's errors have no codes.
    if (/decompression failed/i.test(String(error))) return { outcome: 'bad-http' }
    const [length, type] = ['content-length', 'content-type'].map((name) => headers.get(name) ?? undefined)
    return size === 0 && isBodiless(status, length, type) ? new Uint8Array() : { outcome: 'reset' }
  }
}

async function exchange(url: string, deadline: number, signal: AbortSignal): Promise<HttpResponse | Fault> {
  const headers = { ...REQUEST_HEADERS, 'Accept-Encoding': 'gzip' }
  // `no-store` keeps Cloudflare's cache from answering for the registry.
  const sent = fetch(url, { headers, redirect: 'manual', cache: 'no-store', signal })
  // A refusal, a hang-up before the headers and a reply that is no HTTP cannot be told apart.
  const response = await within<Response | Fault, Fault>(
    deadline - Date.now(),
    sent.catch(() => ({ outcome: 'unreachable' })),
    TIMEOUT,
  )
  if ('outcome' in response) return response
  const { status } = response
  // The runtime takes an interim response for the final one.
  if (status < 200 || status > 599) return { outcome: 'bad-http' }
  const fault = cloudflareFault(status)
  if (fault) return fault
  const header = (name: string): string | undefined => response.headers.get(name) ?? undefined
  const head = { status, location: header('location'), retryAfter: header('retry-after') }
  const leftMs = deadline - Date.now()
  if (needsBody(status)) {
    const body = await within(leftMs, readBody(response, MAX_REPLY_BYTES), TIMEOUT)
    return 'outcome' in body ? body : { ...head, body }
  }
  const body = await within(Math.min(leftMs, ERROR_BODY_MS), readBody(response, ERROR_BODY_BYTES), TIMEOUT)
  return { ...head, body: 'outcome' in body ? new Uint8Array() : body }
}

export const workersHttp: HttpTransport = async ({ url, publicOnly }, deadline) => {
  const host = parseUrl(url)?.hostname
  if (host === undefined) return { outcome: 'unreachable' }
  if (publicOnly && !isPublicHost(host)) return { outcome: 'not-public' }
  const done = new AbortController()
  try {
    return await exchange(url, deadline, done.signal)
  } finally {
    // Cancels a request or a body that is unfinished: each holds one of an invocation's six connections.
    done.abort()
  }
}
