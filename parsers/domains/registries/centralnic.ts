import type { BuiltInRegistry } from '../dialect/quirks.js'

/** CentralNic and the ccTLDs on its platform: ICANN's layout. */
export default {
  servers: [
    'whois.centralnic.com',
    'whois.nic.bh',
    'whois.nic.fm',
    'whois.nic.fo',
    'whois.nic.gd',
    'whois.nic.gl',
    'whois.nic.la',
    'whois.nic.pw',
    'whois.nic.vg',
    'whois.registry.co',
  ],
  checked: [
    'whois.centralnic.com',
    'whois.nic.bh',
    'whois.nic.fm',
    'whois.nic.fo',
    'whois.nic.gd',
    'whois.nic.gl',
    'whois.nic.la',
    'whois.nic.pw',
    'whois.registry.co',
  ],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  layout: 'pairs',
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
