/** TWNIC. It takes no prefixes, so it is asked for a prefix's first address. */
import { formatIp } from '../../values/ip.js'
import { twnic } from '../layouts/twnic.js'
import type { NumberRegistry } from './registry.js'

export default {
  servers: ['whois.twnic.net', 'whois.twnic.net.tw'],
  layout: twnic,
  encoding: 'big5',
  possible: 'TWNIC has no searches or handles. Of numbers, it looks up addresses only.',
  request: (query) => (query.type === 'ip' ? formatIp(query.version, query.first) : undefined),
} satisfies NumberRegistry
