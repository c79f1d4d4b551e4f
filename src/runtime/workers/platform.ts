/** What Workers supply to the gateway. */
import type { LogEntry, Platform } from '../../platform/platform.js'
import type { Bindings } from './env.js'
import { workersHttp } from './http.js'
import { bindingLimiter } from './limiter.js'
import { durablePacer } from './pacer.js'
import { workersTransport } from './socket.js'
import { cacheApiStore, kvStore } from './stores.js'

/** Cloudflare adds the time. */
export function log(entry: LogEntry): void {
  console[entry.level](JSON.stringify(entry))
}

/** `hostname` gives the Worker's own name, which is not known before a request. */
export function workersPlatform(env: Bindings, hostname: () => string): Platform {
  return {
    transport: workersTransport,
    http: workersHttp,
    isEndUnsure: () => true,
    async askIana(server, tld, timeoutMs) {
      const reply = await workersTransport(server, tld, Date.now() + timeoutMs)
      if ('outcome' in reply) throw new Error(reply.outcome, { cause: reply })
      return new TextDecoder().decode(reply)
    },
    stores: [cacheApiStore(hostname), ...(env.CACHE ? [kvStore(env.CACHE)] : [])],
    pacer: env.PACING && durablePacer(env.PACING, log),
    limiter: bindingLimiter(env),
    // Cloudflare sets this header itself, whatever the client sent.
    peerAddress: (c) => c.req.header('cf-connecting-ip'),
    watch(c) {
      // No other request may touch this one's signal.
      let isGone = false
      c.req.raw.signal.addEventListener('abort', () => {
        isGone = true
      })
      return () => isGone
    },
    defer: (c) => (work) => c.executionCtx.waitUntil(work),
    log,
  }
}
