/** IANA, which says which RIR has a number. */
import { formatIp } from '../../values/ip.js'
import { queriedRange } from '../common/ranges.js'
import { iana } from '../layouts/iana.js'
import type { NumberRegistry } from './registry.js'

export default {
  servers: ['whois.iana.org'],
  layout: iana,
  possible: 'IANA only says which registry has an address or an AS number.',
  request(query) {
    if (query.type === 'autnum') return `AS${query.number}`
    const range = queriedRange(query)
    return range && formatIp(range.version, range.first)
  },
} satisfies NumberRegistry
