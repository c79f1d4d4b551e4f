/** What a response says about its own caching (RFC 9111, and RFC 9211 for `Cache-Status`). */

import type { CacheResult } from '../platform/platform.js'
import { VERSION } from '../version.js'
import type { Reply } from './reply.js'

const STATUS: Record<CacheResult, string> = {
  hit: 'whois2rdap; hit',
  shared: 'whois2rdap; hit; detail=shared',
  collapsed: 'whois2rdap; fwd=miss; collapsed',
  miss: 'whois2rdap; fwd=miss',
  stale: 'whois2rdap; fwd=stale; detail=stale-if-error',
}

export function cacheStatus(source: CacheResult): string {
  return STATUS[source]
}

export function cacheControl(ttlSeconds: number, authorised: boolean | undefined): string {
  if (ttlSeconds === 0) return authorised ? 'private, no-store' : 'no-store'
  return `${authorised ? 'private' : 'public'}, max-age=${ttlSeconds}`
}

/** Every fetch gives another body, which states its time, so no hash is needed to tell versions of one URL apart. */
export function entityTag(fetchedAt: number, body: Uint8Array): string {
  return `"${VERSION}-${fetchedAt}-${body.length}"`
}

export function withCacheStatus({ status, headers, body }: Reply, source: CacheResult, age: number): Reply {
  // Several times faster than a spread with members after it.
  return { status, body, headers: Object.assign({}, headers, { Age: `${age}`, 'Cache-Status': STATUS[source] }) }
}
