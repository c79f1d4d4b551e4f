/** The class of a search's results, and the member that holds them (RFC 9083 §8). */
import type { SearchType } from '../parser.js'

export const RESULTS = {
  domains: ['domain', 'domainSearchResults'],
  nameservers: ['nameserver', 'nameserverSearchResults'],
  entities: ['entity', 'entitySearchResults'],
} as const

export function resultsOf(search: SearchType): (typeof RESULTS)[keyof typeof RESULTS] {
  return RESULTS[search.split('?')[0] as keyof typeof RESULTS]
}
