import type { Upstream } from './upstream.js'

/** The variables and bindings of `wrangler.toml`. */
export interface Env {
  /** JSON text, or the object itself. */
  WHOIS2RDAP_CONFIG?: unknown
  /** Set by `npm run dev:edge`: `SampleRoutes` as JSON. */
  WHOIS2RDAP_SAMPLES?: string
  PACING?: DurableObjectNamespace<Upstream>
  CLIENT_LIMIT?: RateLimit
  TOKEN_LIMIT?: RateLimit
  CACHE?: KVNamespace
}
