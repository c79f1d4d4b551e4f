import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Verisign: thin records in ICANN's layout. A bare name also matches hosts, and a trailing dot means "starts with". */
export default {
  servers: ['whois.verisign-grs.com', 'ccwhois.verisign-grs.com'],
  checked: ['whois.verisign-grs.com', 'ccwhois.verisign-grs.com'],
  queries: {
    domain: 'domain {}',
    nameserver: 'nameserver {}',
    'domains?name': 'domain {}',
    'nameservers?name': 'nameserver {}',
    'nameservers?ip': 'nameserver {}',
  },
  layout: 'pairs',
  wildcard: '.',
  phrases: { notFound: ['no match for nameserver {}'] },
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
