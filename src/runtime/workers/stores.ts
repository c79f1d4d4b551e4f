/** The shared cache tiers. They hold transcripts and never responses, so each client's answer is made for that client. */
import type { Store } from '../../platform/platform.js'

/** KV takes no shorter time. An entry carries its own date, so one that is kept too long is not served. */
const MIN_KV_TTL_SECONDS = 60

/**
 * One data centre's cache, under the Worker's own host name. A named cache, since the default one is also what
 * Cloudflare answers clients from, and a transcript holds all that a privacy policy withholds.
 */
export function cacheApiStore(hostname: () => string): Store {
  const open = (): Promise<Cache> => caches.open('whois2rdap')
  const urlOf = (key: string): string => `https://${hostname()}/${encodeURIComponent(key)}`
  return {
    async get(key) {
      const response = await (await open()).match(urlOf(key))
      return response && new Uint8Array(await response.arrayBuffer())
    },
    async put(key, value, ttlSeconds) {
      const headers = { 'Cache-Control': `max-age=${ttlSeconds}` }
      await (await open()).put(urlOf(key), new Response(value as Uint8Array<ArrayBuffer>, { headers }))
    },
  }
}

export function kvStore(kv: KVNamespace): Store {
  return {
    async get(key) {
      const value = await kv.get(key, 'arrayBuffer')
      return value ? new Uint8Array(value) : undefined
    },
    put: (key, value, ttlSeconds) => kv.put(key, value, { expirationTtl: Math.max(MIN_KV_TTL_SECONDS, ttlSeconds) }),
  }
}
