/** A validated configuration, with its defaults filled in and its names made canonical. */
import * as v from 'valibot'
import type { RegistryDefinition } from '../../parsers/domains/dialect/definition.js'
import { type IpRange, parsePrefix } from '../../parsers/values/ip.js'
import type {
  CacheOptions,
  Config,
  NoticeOptions,
  OwnRegistry,
  PacingLimits,
  PrivacyRules,
  RateLimitOptions,
} from './config.js'
import { toDefinition } from './definition.js'
import { type Endpoint, parseEndpoint, WHOIS_PORT } from './endpoint.js'
import { type Outbound, toOutbound } from './outbound.js'
import { configSchema, toZone } from './schema.js'

export class ConfigError extends Error {
  override name = 'ConfigError'

  constructor(...mistakes: string[]) {
    super(`Invalid configuration: ${mistakes.join('; ')}`)
  }
}

export interface Settings extends Pick<Config, 'host' | 'port' | 'tls' | 'redis' | 'stateFile'> {
  /** With no trailing slash. */
  baseUrl?: string
  servers: Map<string, Endpoint>
  connectTo: Map<string, Endpoint>
  outbound?: Outbound
  registries: Map<string, RegistryDefinition>
  front?: { zones: string[]; server: Endpoint; notices: NoticeOptions[] }
  /** Under `-h HOST`: the server of every query. No configuration key sets it, since it may be any host at all. */
  namedServer?: Endpoint
  /** Under `--samples`: the server of the documentation ranges and of the samples' handles. */
  sampleNumbers?: Endpoint
  /** Under `--samples`: the RDAP paths that the samples answer, with no leading slash. */
  samplePaths?: string[]
  /** Under `--samples`: the zones of the invented RDAP services. No client could reach those, so they are always fetched. */
  sampleZones?: string[]
  timeoutMs: number
  /** `for-expiry` is for a front that shows no contacts: it asks a registrar only where the registry's date is in doubt. */
  followReferrals: boolean | 'for-expiry'
  nativeRdap: NonNullable<Config['nativeRdap']>
  nativeRdapVia: NonNullable<Config['nativeRdapVia']>
  /** Base URLs that end in a slash. */
  rdapServers: Map<string, string>
  /** Origins, with no trailing slash. */
  rdapConnectTo: Map<string, string>
  refreshTables: boolean
  cache?: CacheOptions
  pacing?: Map<string, Partial<PacingLimits>>
  rateLimit?: RateLimitOptions
  trustProxy: IpRange[]
  accessLog: boolean
  privacy: PrivacyRules
  tokens: string[]
  requireToken: boolean
}

const CACHE: CacheOptions = { ttlSeconds: 3600, notFoundTtlSeconds: 60, staleSeconds: 86_400, maxBytes: 32 * 2 ** 20 }
const RATE_LIMIT: RateLimitOptions = { requests: 3000, tokenRequests: 30_000, seconds: 60 }

/** Values are left out of the messages, since some are secrets. */
function describe(issue: v.BaseIssue<unknown>, parents: unknown[] = []): string[] {
  const path = [...parents, ...(issue.path ?? []).map((step) => step.key)]
  // Of a union's alternatives, the one that got furthest is the one that the user meant.
  const inner = issue.issues?.filter((alternative) => alternative.path) ?? []
  if (inner.length > 0) return inner.flatMap((alternative) => describe(alternative, path))
  const expected = issue.message.startsWith('Invalid ') ? issue.expected : issue.message
  return [`${path.join('.') || 'the top level'}: expected ${expected}`]
}

function conflicts(config: Config): string[] {
  const { requireToken, tokens, front, servers, rdapServers, refreshTables, nativeRdap, followReferrals } = config
  const rules: [broken: unknown, mistake: string][] = [
    [requireToken && !tokens?.length, 'tokens: expected at least one, since requireToken is set'],
    [front && servers, 'servers: expected none beside front, which contacts one server only'],
    [front && rdapServers, 'rdapServers: expected none beside front, which contacts one server only'],
    [front && refreshTables, 'refreshTables: expected false beside front, which contacts one server only'],
    [front && followReferrals, 'followReferrals: expected false beside front, which contacts one server only'],
    [front && (nativeRdap ?? 'never') !== 'never', 'nativeRdap: expected "never" beside front'],
    ...(front?.notices ?? []).map(({ rel, url }, index): [unknown, string] => [
      rel && !url,
      `front.notices.${index}.url: expected an http or https URL, since rel is set`,
    ]),
  ]
  return rules.filter(([broken]) => broken).map(([, mistake]) => mistake)
}

function withDefaults<T extends object>(given: boolean | Partial<T> | undefined, defaults: T): T | undefined {
  if (given === false) return undefined
  const set = Object.entries(typeof given === 'object' ? given : {}).filter(([, value]) => value !== undefined)
  return { ...defaults, ...Object.fromEntries(set) }
}

// The schema has checked each of these values.
const name = (text: string): string => (text === '*' ? text : (toZone(text) as string))
const endpoint = (text: string): Endpoint => parseEndpoint(text) as Endpoint

function byName<T>(read: (text: string) => T, table: Record<string, string> = {}): Map<string, T> {
  return new Map(Object.entries(table).map(([key, value]) => [name(key), read(value)]))
}

function withHostNames(definition: OwnRegistry): OwnRegistry {
  return { ...definition, noExpiry: definition.noExpiry?.map(name) }
}

function settle(config: Config): Settings {
  const { host, port, tls, redis, stateFile, front, pacing, privacy } = config
  const connectTo = byName(endpoint, config.connectTo)
  if (front) {
    const server = endpoint(front.server)
    connectTo.set(
      name(front.port43),
      connectTo.get(name(front.port43)) ?? connectTo.get(server.host) ?? connectTo.get('*') ?? server,
    )
  }
  return {
    host,
    port,
    tls,
    redis,
    stateFile,
    baseUrl: config.baseUrl && new URL(config.baseUrl).href.replace(/\/+$/, ''),
    servers: byName(endpoint, config.servers),
    connectTo,
    outbound: config.outbound && toOutbound(config.outbound),
    registries: new Map(
      config.registries?.flatMap((definition) =>
        definition.servers.map((server) => [name(server), toDefinition(withHostNames(definition))]),
      ),
    ),
    front: front && {
      zones: front.zones.map(name),
      server: { host: name(front.port43), port: WHOIS_PORT },
      notices: front.notices ?? [],
    },
    timeoutMs: config.timeoutMs ?? 8000,
    followReferrals: config.followReferrals ?? !front,
    nativeRdap: config.nativeRdap ?? (front ? 'never' : 'fallback'),
    nativeRdapVia: config.nativeRdapVia ?? 'redirect',
    rdapServers: byName((url) => new URL(url).href.replace(/\/*$/, '/'), config.rdapServers),
    rdapConnectTo: byName((url) => new URL(url).origin, config.rdapConnectTo),
    refreshTables: config.refreshTables ?? false,
    cache: withDefaults(config.cache, CACHE),
    pacing:
      pacing === false
        ? undefined
        : new Map(Object.entries(typeof pacing === 'object' ? pacing : {}).map(([key, limits]) => [name(key), limits])),
    rateLimit: withDefaults(config.rateLimit, RATE_LIMIT),
    trustProxy: (config.trustProxy ?? []).map((prefix) => parsePrefix(prefix) as IpRange),
    accessLog: config.accessLog ?? true,
    privacy: typeof privacy === 'string' ? { default: privacy } : (privacy ?? {}),
    tokens: config.tokens ?? [],
    requireToken: config.requireToken ?? false,
  }
}

/** Throws a `ConfigError` that names each wrong key and what was expected there. */
export function toSettings(config: unknown): Settings {
  const result = v.safeParse(configSchema, config, { abortPipeEarly: true })
  if (!result.success) throw new ConfigError(...result.issues.flatMap((issue) => describe(issue)))
  const mistakes = conflicts(result.output)
  if (mistakes.length > 0) throw new ConfigError(...mistakes)
  return settle(result.output)
}
