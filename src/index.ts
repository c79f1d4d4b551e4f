/** The library. All that is exported here stays working in every later release. */
import type { Hono } from 'hono'
import type { Config } from './config/config.js'
import { toSettings } from './config/settings.js'
import { createApp } from './http/app.js'
import { nodePlatform } from './runtime/node/platform.js'
import { type Translation, translator } from './translate/translate.js'

export { ConfigError } from './config/settings.js'
export { type LookupAllOptions, type LookupOptions, lookup, lookupAll } from './library/lookup.js'
export type { LookupAnswer } from './library/types.js'
export type { ListProgress } from './list/options.js'
export type {
  RdapAutnum,
  RdapDomain,
  RdapEntity,
  RdapError,
  RdapNameserver,
  RdapNetwork,
  RdapObject,
  RdapResponse,
  RdapSearchResults,
} from './rdap/types.js'
export type { Summary, SummaryFailure } from './summary/types.js'
export type { Config, Translation }

/** A Hono app. `close` ends its connections to Redis and to RDAP services, and the reloading of IANA's tables. */
export type Gateway = Hono & { close(): Promise<void> }

/** The gateway as a Hono app, to serve or to mount. Throws a `ConfigError` if the configuration is wrong. */
export function createGateway(config: Config = {}): Gateway {
  const settings = toSettings(config)
  const platform = nodePlatform(settings)
  return Object.assign(createApp(settings, platform), { close: platform.close })
}

export interface TranslateOptions {
  /** The WHOIS host that sent the reply. By default, the one that the query is routed to. */
  server?: string
  /** Adds the WHOIS text, and what each line became. */
  explain?: boolean
  /** When the reply was received, for the translation notice. By default, now. */
  receivedAt?: Date
  /** For its routes, registry definitions and privacy policy. Self links need its `baseUrl`. */
  config?: Config
}

/**
 * Turns a saved WHOIS reply into RDAP, with no network. `query` is a domain, an address or prefix, an AS number, a
 * handle, or an RDAP path such as `nameserver/ns1.shop.example`. A reply that is not understood gives status 502.
 */
export function translate(query: string, reply: Uint8Array | string, options: TranslateOptions = {}): Translation {
  const { config = {}, server, explain, receivedAt } = options
  return translator(toSettings(config))({ query, reply, server, explain, receivedAt })
}
