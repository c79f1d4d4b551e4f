/** What RIPE's server and its descendants share: mostly their queries. */
import type { Query, Search, Unsupported } from '../../parser.js'
import { hasInnerWildcard } from '../common/patterns.js'
import { queriedRange } from '../common/ranges.js'
import type { RpslObject } from '../layouts/rpsl-objects.js'
import type { NumberRegistry } from './registry.js'

interface Dialect extends Pick<NumberRegistry, 'servers' | 'layout' | 'signs' | 'encoding' | 'persons'> {
  /** Flags for every lookup, each followed by a space. */
  flags?: string
  /** Further flags for an address. */
  addressFlags?: string
  /** Whether the server holds e164.arpa. */
  hasEnum?: boolean
  /** Whether a one-word name, which can match thousands of people, is sought among organisations only. */
  sparesPeople?: boolean
}

const PATTERNS: Unsupported = {
  unsupported: 'pattern',
  possible: 'This registry takes a * only in entities?fn, at the end, and after a whole word.',
}

/** For `mayLackAnswer`: the as-blocks come before the AS number's own object. */
export function lacksAutnum(objects: RpslObject[], query: Query): boolean {
  return query.type === 'autnum' && !objects.some(({ type }) => type === 'aut-num')
}

export function rpslServer(dialect: Dialect): NumberRegistry {
  const { flags = '', addressFlags = '', hasEnum, sparesPeople, ...own } = dialect
  const skipsPeople = (name: string): boolean => sparesPeople === true && !name.includes(' ')

  function search({ search: type, key }: Search): string | Unsupported | undefined {
    if (type === 'entities?fn') {
      if (hasInnerWildcard(key)) return PATTERNS
      return `-r -T ${skipsPeople(key) ? '' : 'person,role,'}organisation ${key.replace(/\*$/, '')}`
    }
    if (type === 'domains?nsIp' || type.startsWith('nameservers')) return undefined
    if (key.includes('*')) return PATTERNS
    if (type === 'domains?nsLdhName') return `-r -T domain -i nserver ${key}`
    return request({ type: type === 'domains?name' ? 'domain' : 'entity', key })
  }

  function request(query: Query): string | Unsupported | undefined {
    switch (query.type) {
      case 'ip':
        return `${flags}${addressFlags}-T inetnum,inet6num ${query.key}`
      case 'autnum':
        return `${flags}-T aut-num,as-block AS${query.number}`
      case 'entity':
        return `-r -T person,role,organisation,mntner,irt ${query.key}`
      case 'domain': {
        const isHeld = queriedRange(query) || (hasEnum && /(?:^|\.)e164\.arpa$/.test(query.key))
        return isHeld ? `${flags}-T domain ${query.key}` : undefined
      }
      case 'search':
        return search(query)
      default:
        return undefined
    }
  }

  return {
    ...own,
    possible:
      'This registry looks up addresses, AS numbers, handles and reverse domains, and searches by entities?fn and domains?nsLdhName.',
    request,
    // The server matches whole words, so `Example*` misses "Examples".
    narrows: ({ search: type, key }) => type === 'entities?fn' && (key.endsWith('*') || skipsPeople(key)),
  }
}
