/** The library. All that is exported here stays working in every later release. */
import type { Hono } from 'hono'
import type { Config } from './config/config.js'
import { toSettings } from './config/settings.js'
import { createApp } from './http/app.js'
import { nodePlatform } from './runtime/node/platform.js'

export { ConfigError } from './config/settings.js'
export { type LookupAllOptions, type LookupOptions, lookup, lookupAll } from './library/lookup.js'
export { type TranslateOptions, translate } from './library/translate.js'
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
export type { Concern, Summary, SummaryFailure } from './summary/types.js'
export type { Translation } from './translate/translate.js'
export type { Config }

/** A Hono app. `close` ends its connections to Redis and to RDAP services, and the reloading of IANA's tables. */
export type Gateway = Hono & { close(): Promise<void> }

/** The gateway as a Hono app, to serve or to mount. Throws a `ConfigError` if the configuration is wrong. */
export function createGateway(config: Config = {}): Gateway {
  const settings = toSettings(config)
  const platform = nodePlatform(settings)
  return Object.assign(createApp(settings, platform), { close: platform.close })
}
