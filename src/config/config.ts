/** The configuration as users write it. `docs/configuration.md` is the reference. */
import type { RegistryDefinition } from '../../parsers/domains/dialect/definition.js'
import type { Role } from '../../parsers/record.js'
import type { OutboundOptions } from './outbound.js'

export const PRIVACY_MODES = ['as-published', 'obscure', 'remove'] as const
export type PrivacyMode = (typeof PRIVACY_MODES)[number]

export const PRIVATE_FIELDS = ['name', 'organization', 'street', 'phone', 'fax', 'email', 'handle'] as const
export type PrivateField = (typeof PRIVATE_FIELDS)[number]

/** Registrar and abuse contacts are always shown as published. */
export type PrivateRole = Exclude<Role, 'registrar' | 'abuse'>

/** The most specific setting wins: a role's field, the role, the field, the default. */
export interface PrivacyRules {
  default?: PrivacyMode
  fields?: Partial<Record<PrivateField, PrivacyMode>>
  roles?: Partial<Record<PrivateRole, PrivacyMode | Partial<Record<PrivateField, PrivacyMode>>>>
}

export interface CacheOptions {
  /** How long a record is fresh. */
  ttlSeconds: number
  /** How long a 404, or a record with parts missing, is fresh. */
  notFoundTtlSeconds: number
  /** How long past its freshness a record may stand in for a failing registry. */
  staleSeconds: number
  /** The bound of the in-memory tier. */
  maxBytes: number
}

export interface PacingLimits {
  /** Sustained queries a second. */
  perSecond: number
  /** Queries that may go at once after a quiet spell. */
  burst: number
  /** Open connections. */
  connections: number
  /** Queries that may wait for their turn. */
  queue: number
  /** At most so many queries in any such window, beside the rate. */
  quota: { queries: number; seconds: number } | false
  /** At most so many personal objects in any such window, at the registries that count them. */
  persons: { count: number; seconds: number } | false
}

export interface RateLimitOptions {
  /** Requests in each window, for one client address. */
  requests: number
  /** Requests in each window, for one token. */
  tokenRequests: number
  /** The window. */
  seconds: number
}

export interface NoticeOptions {
  title: string
  description: string[]
  url?: string
  /** The relation type of the link to `url`, such as `terms-of-service`. By default `related`. */
  rel?: string
}

/** Makes the gateway one registry's own RDAP service. */
export interface FrontOptions {
  zones: string[]
  /** Where to connect: `host[:port]`, private addresses included. */
  server: string
  /** The WHOIS server's public name. It also picks the registry definition. */
  port43: string
  /** Shown on every answer and in `/help`. */
  notices?: NoticeOptions[]
}

/** A registry definition in the configuration. With no `queries`, a domain is asked for by its bare name. */
export interface OwnRegistry extends Partial<RegistryDefinition> {
  servers: string[]
  /** The host of a built-in definition to start from. */
  extends?: string
}

export interface Config {
  $schema?: string
  /** The address that `serve` listens on. */
  host?: string
  /** The port that `serve` listens on. */
  port?: number
  /** PEM files with which `serve` speaks HTTPS. */
  tls?: { cert: string; key: string }
  /** The public URL for links, path prefix allowed; else taken from the request. */
  baseUrl?: string
  /** `{"suffix": "host[:port]"}`, added to the built-in routes. */
  servers?: Record<string, string>
  /** `{"host" or "*": "address:port"}`: where to connect in place of a host. */
  connectTo?: Record<string, string>
  /** The local address and the proxy for connections to registries. */
  outbound?: OutboundOptions
  /** Registry definitions, new or extending built-in ones. */
  registries?: OwnRegistry[]
  front?: FrontOptions
  /** One deadline for a whole lookup. */
  timeoutMs?: number
  /** Whether to ask the registrar for a thin registry's contacts, and about a renewal in doubt. */
  followReferrals?: boolean
  /** When a registry's own RDAP service is used. */
  nativeRdap?: 'fallback' | 'prefer' | 'never'
  /** Whether the RDAP routes send the client to that service, or get its answer themselves. */
  nativeRdapVia?: 'redirect' | 'fetch'
  /** `{"suffix": "URL"}`: RDAP services, added to IANA's. */
  rdapServers?: Record<string, string>
  /** `{"host" or "*": "http://127.0.0.1:PORT"}`: the origin to ask in place of a host. */
  rdapConnectTo?: Record<string, string>
  /** On Node, reloads IANA's bootstrap files daily. */
  refreshTables?: boolean
  cache?: boolean | Partial<CacheOptions>
  /** Limits by WHOIS or RDAP host; `"*"` is for every host. */
  pacing?: boolean | Record<string, Partial<PacingLimits>>
  rateLimit?: boolean | Partial<RateLimitOptions>
  /** Addresses and prefixes of proxies whose forwarding headers count. */
  trustProxy?: string[]
  /** A `redis://` or `rediss://` URL through which instances share cache, pacing and client limits. */
  redis?: string
  /** The file in which quotas, slow rates and back-off outlive the process. The commands have one by default. */
  stateFile?: string | false
  accessLog?: boolean
  privacy?: PrivacyMode | PrivacyRules
  /** Secrets that show unredacted records. */
  tokens?: string[]
  /** Closes everything but `/healthz` to clients with no token. */
  requireToken?: boolean
}
