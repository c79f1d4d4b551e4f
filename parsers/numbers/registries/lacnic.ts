/** LACNIC: bare keys and no searches. A reverse domain is part of its network's record. */

import { asPrefix, queriedRange } from '../common/ranges.js'
import { lacnic } from '../layouts/lacnic.js'
import type { NumberRegistry } from './registry.js'

export default {
  servers: ['whois.lacnic.net'],
  layout: lacnic,
  possible: 'This registry looks up addresses, AS numbers, handles and reverse domains, and has no searches.',
  request(query) {
    if (query.type === 'ip' || query.type === 'entity') return query.key
    if (query.type === 'autnum') return `AS${query.number}`
    const zone = queriedRange(query)
    return zone && asPrefix(zone)
  },
} satisfies NumberRegistry
