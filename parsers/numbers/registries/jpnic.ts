/** JPNIC. `/e` asks for English. */
import { jpnic } from '../layouts/jpnic.js'
import type { NumberRegistry } from './registry.js'

export default {
  servers: ['whois.nic.ad.jp'],
  layout: jpnic,
  encoding: 'iso-2022-jp',
  timeZone: 'Asia/Tokyo',
  possible: 'JPNIC looks up addresses, AS numbers and handles.',
  request(query) {
    if (query.type === 'autnum') return `AS ${query.number}/e`
    // A slash in a handle would start an option.
    return query.type === 'ip' || (query.type === 'entity' && !query.key.includes('/')) ? `${query.key}/e` : undefined
  },
} satisfies NumberRegistry
