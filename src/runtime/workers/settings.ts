/** The configuration, less what cannot work on Workers. */
import { parseConfigJson } from '../../config/json.js'
import { ConfigError, type Settings, toSettings } from '../../config/settings.js'
import type { Env } from './env.js'
import { withSampleRoutes } from './samples.js'

/** Half of an isolate's memory. */
const MAX_CACHE_BYTES = 64 * 2 ** 20

const NODE_ONLY = {
  host: 'where Cloudflare listens',
  port: 'where Cloudflare listens',
  tls: 'where Cloudflare holds the certificate',
  outbound: 'where Cloudflare makes the connections',
  redis: 'which share their state through bindings',
} as const

function mistakesIn(settings: Settings): string[] {
  const mistakes = Object.entries(NODE_ONLY)
    .filter(([key]) => settings[key as keyof typeof NODE_ONLY] !== undefined)
    .map(([key, reason]) => `${key}: expected none on Workers, ${reason}`)
  if (settings.stateFile) mistakes.push('stateFile: expected false on Workers, which have no files')
  if (settings.refreshTables)
    mistakes.push('refreshTables: expected false on Workers, where the tables are those of the deployment')
  if (settings.cache && settings.cache.maxBytes > MAX_CACHE_BYTES)
    mistakes.push(`cache.maxBytes: expected at most ${MAX_CACHE_BYTES} on Workers, where an isolate has 128 MB`)
  return mistakes
}

/** Throws a `ConfigError` that names each wrong key. */
export function settingsOf({ WHOIS2RDAP_CONFIG: config = {}, WHOIS2RDAP_SAMPLES: samples }: Env): Settings {
  const settings = toSettings(
    typeof config === 'string' ? parseConfigJson(config || '{}', 'WHOIS2RDAP_CONFIG') : config,
  )
  const mistakes = mistakesIn(settings)
  if (mistakes.length > 0) throw new ConfigError(...mistakes)
  return samples ? withSampleRoutes(settings, JSON.parse(samples)) : settings
}
