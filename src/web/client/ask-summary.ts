/** Asks the gateway for one name of a list. */
import type { Summary, SummaryFailure } from '../../summary/types.js'
import { gatewayUrl } from './links.js'

export interface SummaryReply {
  entry: Summary | SummaryFailure
  /** Seconds, on a 429. */
  retryAfter?: number
  /** The gateway turned the client away before it read the name, and would do so for any other. */
  isRefusal?: boolean
}

/** For a 429 that names no time. */
const DEFAULT_WAIT_SECONDS = 30

export function failure(domain: string, error: string): SummaryFailure {
  return { domain, error, errorCode: 0, title: '' }
}

/** Whatever else answers, such as a proxy with a 404, is not believed. */
export async function askSummary(name: string, signal: AbortSignal): Promise<SummaryReply> {
  const unanswered = { entry: failure(name, 'The gateway did not answer. Check your connection.') }
  try {
    const url = gatewayUrl(`summary/${encodeURIComponent(name)}`)
    const response = await fetch(url, { signal, redirect: 'error', cache: 'no-store' })
    const { status, headers } = response
    const body = await response.json().catch(() => ({}))
    const retryAfter = status === 429 ? Number(headers.get('retry-after')) || DEFAULT_WAIT_SECONDS : undefined
    const isOurs = typeof body.domain === 'string' && (status === 200 ? 'isRegistered' : 'error') in body
    if (isOurs) return { entry: body, retryAfter }
    if (status === 429)
      return { entry: failure(name, "You are over this service's request limit."), retryAfter, isRefusal: true }
    if (status === 401)
      return { entry: failure(name, 'Reload the page, and give a valid token as the password.'), isRefusal: true }
    return body.errorCode === 500 ? { entry: failure(name, 'The gateway failed.') } : unanswered
  } catch {
    return unanswered
  }
}
