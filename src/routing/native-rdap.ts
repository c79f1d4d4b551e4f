import { pathOf, type Question } from '../query/parse.js'
import type { Route } from './router.js'
import type { Services } from './services.js'
import { reverseRange, specialRange } from './special.js'

function serviceFor({ query }: Question, { tld }: Route, services: Services): string | undefined {
  if (query.type === 'ip') return specialRange(query) ? undefined : services.forRange(query)
  if (query.type === 'autnum') return services.forAsn(query.number)
  if (query.type === 'entity') return services.forHandle(query.key)
  if (!query.key.endsWith('.arpa')) return tld && services.forZone(tld)?.url
  const range = reverseRange(query.key)
  return range && !specialRange(range) ? services.forRange(range) : undefined
}

/**
 * The same question at the registry's own RDAP service. There is none for a zone below a TLD, such as uk.com:
 * the TLD's service would call its names free.
 */
export function nativeUrl(question: Question, route: Route, services: Services): string | undefined {
  const service = route.pinned ? undefined : serviceFor(question, route, services)
  return service && service + pathOf(question)
}
