/** ARIN: a letter for the record type, `+` for records in full, `!` to match a handle and `/` a name. */
import { formatIp } from '../../values/ip.js'
import { hasInnerWildcard } from '../common/patterns.js'
import { queriedRange } from '../common/ranges.js'
import { arin } from '../layouts/arin.js'
import { BANNER, splitSummary } from '../layouts/arin-sections.js'
import type { NumberRegistry } from './registry.js'

/** A first word of one letter would be read as a record type, and these signs as operators. */
const LIKE_A_FLAG = /^[a-z] |[@!<>=+?/]/i

export default {
  servers: ['whois.arin.net'],
  layout: arin,
  signs: {
    banner: BANNER,
    isOwn: (_, head) => /^(?:NetRange|ASNumber|OrgName|CustName):/i.test(head) || splitSummary(head) !== undefined,
  },
  timeZone: 'America/New_York',
  possible:
    'ARIN looks up addresses, AS numbers, handles and reverse domains, and searches by entities?fn and entities?handle.',
  request(query) {
    // ARIN matches a prefix only exactly; the networks around its first address include all that hold it.
    if (query.type === 'ip') return `n + ${formatIp(query.version, query.first)}`
    if (query.type === 'autnum') return `a + ${query.number}`
    if (query.type === 'entity') return `e + ! ${query.key}`
    if (query.type !== 'search') return queriedRange(query) && `d + ${query.key}.`
    if (!query.search.startsWith('entities')) return undefined
    if (hasInnerWildcard(query.key) || LIKE_A_FLAG.test(query.key)) {
      return {
        unsupported: 'pattern',
        possible: 'ARIN takes a * only at the end, no first word of one letter, and none of @ ! < > = + ? /.',
      }
    }
    return `e + ${query.search === 'entities?fn' ? '/' : '!'} ${query.key}`
  },
} satisfies NumberRegistry
