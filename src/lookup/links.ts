/** The links of an answer that lead back to this gateway. Only one that will resolve for the client is given. */
import type { ParserFor } from '../../parsers/index.js'
import type { Lookup } from '../../parsers/parser.js'
import type { WhoisRecord } from '../../parsers/record.js'
import { toPrefixes } from '../../parsers/values/ip.js'
import type { Settings } from '../config/settings.js'
import type { Policy } from '../privacy/policy.js'
import { Problem } from '../problem.js'
import { parseLookup, pathOf } from '../query/parse.js'
import type { Mapping } from '../rdap/common.js'
import type { Route, Router } from '../routing/router.js'
import type { Resolved } from '../upstream/result.js'
import type { LookupRequest } from './result.js'

/** The key under which a record can be looked up by itself, if it has one. */
function keyOf(record: WhoisRecord): string | undefined {
  if (record.type === 'domain' || record.type === 'nameserver') return record.name
  if (record.type === 'autnum') return record.first === record.last ? `${record.first}` : undefined
  if (record.type === 'ip') {
    const [prefix, another] = toPrefixes(record)
    return prefix && !another ? `${prefix.address}/${prefix.length}` : undefined
  }
  // Registries keep registrars apart from the contacts that a handle lookup finds.
  const isHidden = record.roles.includes('registrar') || record.withheld.some(({ field }) => field === 'handle')
  return isHidden ? undefined : record.handle
}

export class Linker {
  constructor(
    private readonly settings: Settings,
    private readonly router: Router,
    private readonly parserFor: ParserFor,
  ) {}

  linksOf(
    { server, records, referred: fromRegistrar, native }: Resolved,
    { question, base }: LookupRequest,
    route: Route,
    policy: Policy | undefined,
  ): Pick<Mapping, 'url' | 'selfUrl' | 'prefixUrl'> {
    const url = base && `${base}/${pathOf(question, route.pinned ? route.server?.host : undefined)}`
    const urlOf = (type: Lookup['type'], key: string | undefined, mustBeHome = false): string | undefined => {
      if (!base || key === undefined) return undefined
      // A record's name is in A-labels already, and checking an IDN is slow. It must still route to the same server.
      const query = mustBeHome && type === 'nameserver' ? { type, key } : parseLookup(type, key)
      if (query instanceof Problem || policy?.forbids(query)) return undefined
      const path = native ? this.pathBeside(route, query) : this.pathAt(server, query, mustBeHome)
      return path && `${base}/${path}`
    }
    const referred = new Set<WhoisRecord>(fromRegistrar)
    const selfUrl = (record: WhoisRecord): string | undefined => {
      if (question.query.type !== 'search' && record === records[0]) {
        const own = record.type === 'ip' ? urlOf('ip', keyOf(record)) : undefined
        return own ?? (question.search ? urlOf(question.query.type, question.query.key) : url)
      }
      // A registry knows a domain's name servers, but has host objects for its own zones only.
      const mustBeHome = record.type === 'nameserver' && question.query.type !== 'search'
      return referred.has(record) ? undefined : urlOf(record.type, keyOf(record), mustBeHome)
    }
    return { url, selfUrl, prefixUrl: (prefix) => urlOf('ip', prefix) }
  }

  /** The path that asks the WHOIS server `server` for `query`. */
  private pathAt(server: string, query: Lookup, mustBeHome: boolean): string | undefined {
    const route = this.router.implied(query)
    const isHome = !(route instanceof Problem) && route.server?.host === server && !this.router.reserved(query, route)
    if (mustBeHome && !(isHome && this.router.serves(query.key))) return undefined
    if (typeof this.parserFor(server, query).request(query) !== 'string') return undefined
    if (isHome) return pathOf({ query })
    return this.router.known(server) && !this.settings.front ? pathOf({ query }, server) : undefined
  }

  /** The path of a query that is routed as this one was. `?server=` cannot name an RDAP service. */
  private pathBeside({ zone, server }: Route, query: Lookup): string | undefined {
    const route = this.router.implied(query)
    if (route instanceof Problem || this.router.reserved(query, route)) return undefined
    return route.zone === zone && route.server?.host === server?.host ? pathOf({ query }) : undefined
  }
}
