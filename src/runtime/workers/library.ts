/** `whois2rdap/worker`. All that is exported here stays working in every later release. */
import { env } from 'cloudflare:workers'
import type { Config } from '../../config/config.js'
import type { Bindings } from './env.js'
import { type Gateway, gatewayOf } from './gateway.js'

export { Upstream } from './upstream.js'
export type { Config, Gateway }

export interface GatewayOptions {
  /** The path that the gateway answers under, such as `/rdap`. */
  prefix?: string
  /** Only these are used, since the Worker may have a `CACHE` of its own. */
  bindings?: Bindings
}

/**
 * The gateway, to mount in a Worker. Call it at the top level of a module, so that start-up pays for warming it up.
 * If the configuration is wrong, each of its answers is a 500 that names the key.
 */
export function createGateway(config: Config = {}, { prefix, bindings = {} }: GatewayOptions = {}): Gateway {
  const { PACING, CLIENT_LIMIT, TOKEN_LIMIT, CACHE } = bindings
  return gatewayOf({ WHOIS2RDAP_CONFIG: config, PACING, CLIENT_LIMIT, TOKEN_LIMIT, CACHE }, prefix)
}

// The annotation lets a bundler leave this out of a Worker that makes its own gateway.
/** The whole Worker, with the bindings of `wrangler.toml` and the configuration in `WHOIS2RDAP_CONFIG`. */
const worker: Gateway = /* @__PURE__ */ gatewayOf(env)
export default worker
