import type { BuiltInRegistry } from '../dialect/quirks.js'

/** auDA: ICANN's layout, with the holder and its company number beside the registrant contact. */
export default {
  servers: ['whois.auda.org.au', 'whois.audns.net.au'],
  checked: ['whois.auda.org.au'],
  noExpiry: ['whois.auda.org.au', 'whois.audns.net.au'],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  layout: 'pairs',
  labels: { Registrant: 'registrant.organization', 'Registrant ID': 'registrant.publicId' },
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
