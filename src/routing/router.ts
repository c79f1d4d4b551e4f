/** Which WHOIS server answers a query. */
import type { Query } from '../../parsers/parser.js'
import type { Autnum, Network } from '../../parsers/record.js'
import { contains, type IpRange, parsePrefix } from '../../parsers/values/ip.js'
import { toLdhName } from '../../parsers/values/names.js'
import { reverseRange } from '../../parsers/values/reverse.js'
import { type Endpoint, WHOIS_PORT } from '../config/endpoint.js'
import type { Settings } from '../config/settings.js'
import { badPattern, badRequest, notImplemented, Problem } from '../problem.js'
import type { Question } from '../query/parse.js'
import { registrableOf, separateZone } from '../query/suffixes.js'
import { asnServer, handleServer, isKnownServer, rangeServer, tldInfo, zoneServer } from './iana.js'
import { reservedAnswer } from './reserved.js'
import { type BootstrapRegistry, BUILT_IN_SERVICES } from './services.js'

export const IANA: Endpoint = { host: 'whois.iana.org', port: WHOIS_PORT }

export interface Route {
  /** Absent where no table has a server. */
  server?: Endpoint
  /** For a name: the longest suffix that has a server of either kind, else its TLD. */
  zone?: string
  /** Set where the TLD's own registry answers, and not that of a zone below it. */
  tld?: string
  /** IANA may know better than the built-in table. */
  discoverable?: boolean
  /** The client named a server that the query alone would not lead to. */
  pinned?: boolean
}

/** A zone whose names the server that was asked does not keep. */
export interface ZoneNotHeld {
  zone: string
  /** The host that does keep them, if one is known. */
  holder?: string
  /** No table has the server, so it may hold the zone after all. */
  isUnsure?: boolean
}

const NAME_A_SERVER = 'Name the registry with ?server=HOST.'
const SAMPLE_RANGES = ['192.0.2.0/24', '2001:db8::/32']

function at(host: string | undefined): Endpoint | undefined {
  return host === undefined ? undefined : { host, port: WHOIS_PORT }
}

/** The name that a query is routed by: for a pattern, what follows the `*`. */
function nameOf(query: Query): string | undefined {
  if (query.type === 'domain' || query.type === 'nameserver') return query.key
  const byName = query.type === 'search' && /\?(?:name|nsLdhName)$/.test(query.search)
  return byName ? query.key : undefined
}

/** Of a pattern, only the labels after the `*` are sure to be a zone. */
function fromStar(name: string): string {
  return name.slice(Math.max(0, name.indexOf('*')))
}

export class Router {
  private readonly configured = new Map<string, Endpoint>()

  constructor(
    private readonly settings: Settings,
    readonly services: () => BootstrapRegistry = () => BUILT_IN_SERVICES,
  ) {
    const { registries, servers, sampleNumbers, front } = settings
    const endpoints = [...[...registries.keys()].map(at), ...servers.values(), sampleNumbers, front?.server]
    for (const endpoint of endpoints) if (endpoint) this.configured.set(endpoint.host, endpoint)
  }

  /** The server of that name, if the tables or the configuration have it. */
  known(host: string): Endpoint | undefined {
    if (this.settings.front) return host === this.settings.front.server.host ? this.settings.front.server : undefined
    return this.configured.get(host) ?? (host === IANA.host || isKnownServer(host) ? at(host) : undefined)
  }

  /** The longest suffix of `name` that has a server of its own; else its TLD. */
  zoneOf(name: string): string {
    const { front } = this.settings
    let zone = name
    for (let dot = zone.indexOf('.'); dot >= 0; dot = zone.indexOf('.')) {
      zone = zone.slice(dot + 1)
      if (front ? front.zones.includes(zone) : this.isOwnZone(zone) || zoneServer(zone)) break
    }
    return zone
  }

  /** The registrable domain of a query for a host name below one. */
  domainAbove(query: Query): string | undefined {
    const domain = query.type === 'domain' ? registrableOf(query.key, this.zoneOf(query.key)).domain : query.key
    return domain === query.key ? undefined : domain
  }

  /**
   * Set where `host` cannot know whether the name exists. This reads the Public Suffix List, so it is no part of
   * `route`, which every cached answer goes through.
   */
  zoneNotHeld(query: Query, host: string | undefined, isPinned?: boolean): ZoneNotHeld | undefined {
    // A search by name server is for the server's own domains, wherever their name servers are.
    const key = query.type === 'search' && query.search === 'domains?nsLdhName' ? undefined : nameOf(query)
    if (key === undefined) return undefined
    const name = fromStar(key)
    const routed = this.zoneOf(name)
    const zone = separateZone(name, routed)
    const { namedServer } = this.settings
    // A pattern with no suffix asks about the server's own names, whichever those are.
    if (namedServer && !zone && name !== '*')
      return this.zoneNotHeldAt(namedServer, query, routed === name ? 'the root' : routed)
    // A TLD may have moved to another registry's server, but only IANA's word for that counts, not a client's.
    const isOfAnotherTld = isPinned && routed !== name && host !== undefined && isKnownServer(host)
    if (!zone && (!(routed.includes('.') || isOfAnotherTld) || name.endsWith('.arpa'))) return undefined
    const { servers, front } = this.settings
    const holder = front ? front.server.host : (servers.get(routed)?.host ?? zoneServer(routed))
    if (zone) return { zone, isUnsure: host !== undefined && host !== holder && !isKnownServer(host) }
    if (host === undefined || host === holder || host === zoneServer(routed)) return undefined
    // A host that is given for no zone may be another name of the holder.
    const isOfAnotherZone = isKnownServer(host) || [...servers.values()].some((server) => server.host === host)
    return isOfAnotherZone || host === IANA.host ? { zone: routed, holder } : undefined
  }

  /** False for a name outside the zones of a registry's own front. */
  serves(name: string): boolean {
    const { front } = this.settings
    return !front || (name.includes('.') && front.zones.includes(this.zoneOf(name)))
  }

  /** The answer for a special-purpose range, unless the client or the configuration chose a server for it. */
  reserved(query: Query, { server, pinned }: Route): Network | Autnum | Problem | undefined {
    const isChosen = pinned || (server && (server === this.settings.sampleNumbers || this.settings.front))
    const isConfigured =
      query.type === 'domain' && query.key.endsWith('.arpa') && this.isOwnZone(this.zoneOf(query.key))
    return isChosen || isConfigured ? undefined : reservedAnswer(query)
  }

  route({ query, server }: Question): Route | Problem {
    const { namedServer } = this.settings
    if (namedServer) return { server: namedServer, pinned: true }
    const implied = this.implied(query)
    if (server === undefined) return implied
    const named = this.known(toLdhName(server) ?? '')
    if (!named)
      return badRequest('The server parameter must name a WHOIS host of the built-in tables or the configuration.')
    const isImplied =
      !(implied instanceof Problem) && implied.server?.host === named.host && !this.reserved(query, implied)
    if (isImplied || this.settings.front) return implied
    return { server: named, pinned: true }
  }

  /** The route of a query that names no server. */
  implied(query: Query): Route | Problem {
    const { front, sampleNumbers } = this.settings
    if (front) return this.toOwnServer(query, front)
    const name = nameOf(query)
    if (name !== undefined) return this.byName(name, query)
    if (query.type === 'ip') return this.byRange(query)
    if (query.type === 'autnum') {
      const isSample = sampleNumbers && query.number >= 64_496 && query.number <= 64_511
      return { server: isSample ? sampleNumbers : (at(asnServer(query.number, this.services())) ?? IANA) }
    }
    if (query.type !== 'entity') return badRequest(`This search implies no registry. ${NAME_A_SERVER}`)
    const server = sampleNumbers && /-EXAMPLE$/i.test(query.key) ? sampleNumbers : at(handleServer(query.key))
    if (server) return { server }
    const hasService = this.settings.nativeRdap !== 'never' && this.services().forHandle(query.key) !== undefined
    return hasService ? {} : badRequest(`The handle has no suffix that implies a registry. ${NAME_A_SERVER}`)
  }

  /** A user may name any host, such as a registrar's, so only the zone's own server is believed. */
  private zoneNotHeldAt({ host, port }: Endpoint, query: Query, zone: string): ZoneNotHeld | undefined {
    const implied = this.implied(query)
    const own = implied instanceof Problem ? undefined : implied.server
    if (own?.host !== host) return { zone, holder: own?.host, isUnsure: true }
    return own.port === port ? undefined : { zone, holder: `${host} on port ${own.port}`, isUnsure: true }
  }

  /** Whether the configuration or IANA gives the zone a server or a service of its own. */
  private isOwnZone(zone: string): boolean {
    const { servers, rdapServers, nativeRdap } = this.settings
    // RFC 9224 §4: a bootstrap file may list a zone below a TLD, and the longest entry wins.
    const hasService = rdapServers.has(zone) || (zone.includes('.') && this.services().forZone(zone) !== undefined)
    return servers.has(zone) || (nativeRdap !== 'never' && hasService)
  }

  private toOwnServer(query: Query, { zones, server }: NonNullable<Settings['front']>): Route | Problem {
    const isOwn = query.type === 'domain' ? this.serves(query.key) : query.type !== 'ip' && query.type !== 'autnum'
    // Not a 404, which would say that the name is free.
    return isOwn ? { server } : notImplemented(`This service answers only for names under ${zones.join(', ')}.`)
  }

  private byRange(range: IpRange): Route {
    const { sampleNumbers } = this.settings
    const isSample = sampleNumbers && SAMPLE_RANGES.some((prefix) => contains(parsePrefix(prefix) as IpRange, range))
    return { server: isSample ? sampleNumbers : (at(rangeServer(range, this.services())) ?? IANA) }
  }

  private byName(name: string, query: Query): Route | Problem {
    const { servers } = this.settings
    if (name.endsWith('*'))
      return badPattern(`The pattern implies no registry. End it in a suffix, as in exam*.com. ${NAME_A_SERVER}`)
    if (!name.includes('.')) {
      // A TLD's own registry would deny it: the record is IANA's.
      return query.type === 'domain' && tldInfo(name)
        ? { server: IANA }
        : badRequest('A name needs a TLD, as in shop.example.')
    }
    const zone = this.zoneOf(fromStar(name))
    const tld = zone.includes('.') ? undefined : zone
    const configured = servers.get(zone)
    if (configured) return { server: configured, zone, tld }
    if (query.type === 'domain' && !this.isOwnZone(zone) && /\.(?:in-addr|ip6)\.arpa$/.test(name)) {
      const range = reverseRange(name)
      return range ? this.byRange(range) : badRequest('That is not the reverse name of an address or prefix.')
    }
    return { server: at(zoneServer(zone)), zone, tld, discoverable: tld !== undefined }
  }
}
