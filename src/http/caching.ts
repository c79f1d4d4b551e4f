/** What a response says about its own caching (RFC 9111, and RFC 9211 for `Cache-Status`). */

import type { CacheStatus } from '../platform/platform.js'
import { VERSION } from '../version.js'
import type { HttpReply } from './reply.js'

const STATUS: Record<CacheStatus, string> = {
  hit: 'whois2rdap; hit',
  shared: 'whois2rdap; hit; detail=shared',
  collapsed: 'whois2rdap; fwd=miss; collapsed',
  miss: 'whois2rdap; fwd=miss',
  stale: 'whois2rdap; fwd=stale; detail=stale-if-error',
}

export function cacheStatus(source: CacheStatus): string {
  return STATUS[source]
}

export function cacheControl(ttlSeconds: number, authorised: boolean | undefined): string {
  if (ttlSeconds === 0) return authorised ? 'private, no-store' : 'no-store'
  return `${authorised ? 'private' : 'public'}, max-age=${ttlSeconds}`
}

/** A body states when it was fetched, so that time tells the versions of a URL apart without a hash. */
export function entityTag(fetchedAt: number, bytes: number): string {
  return `"${VERSION}-${fetchedAt}-${bytes}"`
}

export function withCacheStatus({ status, headers, body }: HttpReply, source: CacheStatus, age: number): HttpReply {
  // Several times faster than a spread with members after it.
  return { status, body, headers: Object.assign({}, headers, { Age: `${age}`, 'Cache-Status': STATUS[source] }) }
}
