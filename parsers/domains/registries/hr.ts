import type { BuiltInRegistry } from '../dialect/quirks.js'

/** CARNET: ICANN's labels, with no closing line. */
export default {
  servers: ['whois.dns.hr'],
  checked: ['whois.dns.hr'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Zagreb',
} satisfies BuiltInRegistry
