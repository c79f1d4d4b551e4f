import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Tucows Registry: ICANN's layout. */
export default {
  servers: ['whois.dmdomains.dm', 'whois.mynic.my', 'whois.kyregistry.ky', 'whois.nixiregistry.in'],
  checked: ['whois.dmdomains.dm', 'whois.mynic.my'],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  layout: 'pairs',
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
