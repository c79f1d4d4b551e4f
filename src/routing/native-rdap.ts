import { pathOf, type Question } from '../query/parse.js'
import { rdapForAsn, rdapForHandle, rdapForRange, rdapForZone } from './iana.js'
import type { Route } from './router.js'
import { reverseRange, specialRange } from './special.js'

function serviceFor({ query }: Question, { tld }: Route): string | undefined {
  if (query.type === 'ip') return specialRange(query) ? undefined : rdapForRange(query)
  if (query.type === 'autnum') return rdapForAsn(query.number)
  if (query.type === 'entity') return rdapForHandle(query.key)
  if (!query.key.endsWith('.arpa')) return tld && rdapForZone(tld)?.url
  const range = reverseRange(query.key)
  return range && !specialRange(range) ? rdapForRange(range) : undefined
}

/**
 * The same question at the registry's own RDAP service. There is none for a zone below a TLD, such as uk.com:
 * the TLD's service would call its names free.
 */
export function nativeUrl(question: Question, route: Route): string | undefined {
  const service = route.pinned ? undefined : serviceFor(question, route)
  return service && service + pathOf(question)
}
