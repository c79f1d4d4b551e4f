import type { BuiltInRegistry } from '../dialect/quirks.js'

/** GoDaddy Registry: ICANN's layout. */
export default {
  servers: ['whois.nic.us', 'whois.nic.tv'],
  checked: ['whois.nic.us'],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  layout: 'pairs',
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
