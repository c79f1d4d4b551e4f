/** Which RDAP service of a registry's own answers a query, and when it is the one to ask. */
import type { Query } from '../../parsers/parser.js'
import { reverseRange } from '../../parsers/values/reverse.js'
import type { Settings } from '../config/settings.js'
import { pathOf, type Question } from '../query/parse.js'
import { leadsToClosedWhois } from './closed-whois.js'
import type { Route, Router } from './router.js'
import { specialRange } from './special.js'

/** An RDAP service that the gateway may fetch from. */
export interface NativeRoute {
  url: string
  /** It is asked before WHOIS, and not after that has failed. */
  isFirst: boolean
}

export class NativeRouter {
  constructor(
    private readonly settings: Settings,
    private readonly router: Router,
  ) {}

  /** The URL to send a client to. */
  link(question: Question, route: Route): string | undefined {
    return this.isSample(route) ? undefined : this.url(question, route)
  }

  /** Whether the gateway gets the answer itself. `always` is for a front that cannot send its user elsewhere. */
  mayFetchRdap(route: Route, always: boolean | undefined): boolean {
    const { nativeRdap, nativeRdapVia } = this.settings
    return nativeRdap !== 'never' && (always || nativeRdapVia === 'fetch' || this.isSample(route))
  }

  isPreferred({ server }: Route): boolean {
    return this.settings.nativeRdap === 'prefer' || !server
  }

  route({ query, search }: Question, route: Route): NativeRoute | undefined {
    // A search for a plain key is a lookup, which more services take.
    const url = this.url({ query, search: query.type === 'search' ? search : undefined }, route)
    return url === undefined ? undefined : { url, isFirst: this.isPreferred(route) || leadsToClosedWhois(route) }
  }

  /** Whether the tables or the configuration have a service at that host. */
  isKnown(host: string): boolean {
    const isConfigured = [...this.settings.rdapServers.values()].some((url) => new URL(url).hostname === host)
    return isConfigured || this.router.services().hasHost(host)
  }

  private isSample({ zone = '' }: Route): boolean {
    return this.settings.sampleZones?.includes(zone) === true
  }

  /** There is none for a zone below a TLD, such as uk.com, unless configured or listed: the TLD's service would call its names free. */
  private url(question: Question, route: Route): string | undefined {
    const { query } = question
    const service = this.settings.nativeRdap === 'never' || route.pinned ? undefined : this.serviceFor(query, route)
    return service && !this.router.zoneNotHeld(query, route.server?.host) ? service + pathOf(question) : undefined
  }

  private serviceFor(query: Query, { zone = '' }: Route): string | undefined {
    const configured = this.settings.rdapServers.get(zone)
    if (configured) return configured
    const services = this.router.services()
    if (query.type === 'ip') return specialRange(query) ? undefined : services.forRange(query)
    if (query.type === 'autnum') return services.forAsn(query.number)
    if (query.type === 'entity') return services.forHandle(query.key)
    if (!query.key.endsWith('.arpa')) return services.forZone(zone)?.url
    const range = reverseRange(query.key)
    return range && !specialRange(range) ? services.forRange(range) : undefined
  }
}
