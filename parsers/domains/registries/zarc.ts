import type { BuiltInRegistry } from '../dialect/quirks.js'

/** ZARC: the second-level zones of .za, in ICANN's layout. */
export default {
  servers: [
    'coza-whois.registry.net.za',
    'net-whois.registry.net.za',
    'org-whois.registry.net.za',
    'web-whois.registry.net.za',
  ],
  checked: ['coza-whois.registry.net.za', 'org-whois.registry.net.za'],
  queries: { domain: '{}' },
  layout: 'pairs',
  closing: ['last update of whois database *', 'whois lookup made at *'],
} satisfies BuiltInRegistry
