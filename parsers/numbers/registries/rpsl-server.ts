/** What RIPE's server and its descendants share: mostly their queries. */
import type { Query, Search, Unsupported } from '../../parser.js'
import { isOfOtherClass, isOnlyHandle } from '../common/handles.js'
import { hasInnerWildcard } from '../common/patterns.js'
import { queriedRange } from '../common/ranges.js'
import type { RpslObject } from '../layouts/rpsl-objects.js'
import { asksForPersons } from './persons.js'
import type { NumberRegistry } from './registry.js'

interface Dialect
  extends Pick<NumberRegistry, 'servers' | 'layout' | 'signs' | 'encoding' | 'persons' | 'prefix' | 'formerLine'> {
  /** Flags for every lookup, each followed by a space. */
  flags?: string
  /** Further flags for an address. */
  addressFlags?: string
  /** Whether the server holds e164.arpa. */
  hasEnum?: boolean
}

const PATTERNS: Unsupported = {
  unsupported: 'pattern',
  possible: 'This registry takes a * only in entities?fn, at the end, and after a whole word.',
}

const PEOPLE = 'person,role,'

const BY_HANDLE_ONLY =
  'Persons and roles were not searched: the registry limits how many it gives in a day, so they are asked for only by a handle with its suffix, such as AB1-RIPE or AB1-AFRINIC.'
const WHOLE_WORDS = 'The registry matches whole words only. Give more of the name, in whole words.'

/** The line for a handle, which asks for persons and roles too or leaves them out. */
export function entityLine(key: string, asksPeople: boolean): string {
  return `-r -T ${asksPeople ? PEOPLE : ''}organisation,mntner,irt ${key}`
}

/** For `formerLine`: persons and roles were sought under every handle, and every name of several words. */
export function withPeople(line: string): string {
  return line.replace(/^-r -T (?=organisation,|organisation \S+ )/, `$&${PEOPLE}`)
}

function narrows(query: Query, line: string): string | undefined {
  const isName = query.type === 'search' && query.search === 'entities?fn'
  const mayBePerson = isName || (query.type === 'entity' && !isOfOtherClass(query.key))
  if (mayBePerson && !asksForPersons(line)) return BY_HANDLE_ONLY
  // `Example*` misses "Examples".
  return isName && query.key.endsWith('*') ? WHOLE_WORDS : undefined
}

/** For `mayLackAnswer`: the as-blocks come before the AS number's own object. */
export function lacksAutnum(objects: RpslObject[], query: Query): boolean {
  return query.type === 'autnum' && !objects.some(({ type }) => type === 'aut-num')
}

export function rpslServer(dialect: Dialect): NumberRegistry {
  const { flags = '', addressFlags = '', hasEnum, ...own } = dialect
  // One name, even of several words, can match more persons than a day allows.
  const sparesPeople = own.persons !== undefined

  function search({ search: type, key }: Search): string | Unsupported | undefined {
    if (type === 'entities?fn') {
      if (hasInnerWildcard(key)) return PATTERNS
      return `-r -T ${sparesPeople ? '' : PEOPLE}organisation ${key.replace(/\*$/, '')}`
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
        return entityLine(query.key, !sparesPeople || isOnlyHandle(query.key))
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
    narrows,
  }
}
