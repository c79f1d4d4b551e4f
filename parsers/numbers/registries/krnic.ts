/** KRNIC. It takes no prefixes, so it is asked for a prefix's first address. */
import { formatIp } from '../../values/ip.js'
import { krnic } from '../layouts/krnic.js'
import type { NumberRegistry } from './registry.js'

export default {
  servers: ['whois.kisa.or.kr', 'whois.nic.or.kr', 'whois.krnic.net', 'whois.kr'],
  layout: krnic,
  encoding: 'euc-kr',
  timeZone: 'Asia/Seoul',
  possible: 'KRNIC has no searches or handles. Of numbers, it looks up addresses and AS numbers.',
  request(query) {
    if (query.type === 'ip') return formatIp(query.version, query.first)
    return query.type === 'autnum' ? `AS${query.number}` : undefined
  },
} satisfies NumberRegistry
