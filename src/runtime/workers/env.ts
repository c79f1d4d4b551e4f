import type { Upstream } from './upstream.js'

/** The bindings of `wrangler.toml`. */
export interface Bindings {
  /** Shares each registry's pacing between isolates. */
  PACING?: DurableObjectNamespace<Upstream>
  /** Counts each client address across a data centre. */
  CLIENT_LIMIT?: RateLimit
  /** Counts each token across a data centre. */
  TOKEN_LIMIT?: RateLimit
  /** A cache that all data centres share. It holds what a privacy policy withholds. */
  CACHE?: KVNamespace
}

/** The bindings, and the variables of the whole Worker. */
export interface Env extends Bindings {
  /** JSON text, or the object itself. */
  WHOIS2RDAP_CONFIG?: unknown
  /** Set by `npm run dev:edge`: `SampleRoutes` as JSON. */
  WHOIS2RDAP_SAMPLES?: string
}
