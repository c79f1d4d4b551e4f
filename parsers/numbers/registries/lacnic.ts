/** LACNIC: bare keys and no searches. A reverse domain is part of its network's record. */

import { asPrefix, queriedRange } from '../common/ranges.js'
import { lacnic } from '../layouts/lacnic.js'
import type { NumberRegistry } from './registry.js'

export default {
  servers: ['whois.lacnic.net'],
  layout: lacnic,
  signs: {
    banner: /^% (?:Joint Whois|Copyright LACNIC)/,
    relays: true,
    isOwn: (fields) =>
      fields.some(({ key }) => /^(?:owner|ownerid|nic-hdl-br)$/.test(key)) || fields[0]?.key === 'nic-hdl',
  },
  // It passes on registro.br's Latin-1, and sent its own records so before it took to UTF-8.
  encoding: 'iso-8859-1',
  possible: 'This registry looks up addresses, AS numbers, handles and reverse domains, and has no searches.',
  request(query) {
    if (query.type === 'ip' || query.type === 'entity') return query.key
    if (query.type === 'autnum') return `AS${query.number}`
    const zone = queriedRange(query)
    return zone && asPrefix(zone)
  },
} satisfies NumberRegistry
