import type { BuiltInRegistry } from '../dialect/quirks.js'

/** .ae, .om and .qa: each contact's role in its labels, and no dates. */
export default {
  servers: ['whois.aeda.net.ae', 'whois.registry.om', 'whois.registry.qa'],
  checked: ['whois.aeda.net.ae', 'whois.registry.om', 'whois.registry.qa'],
  noExpiry: ['whois.aeda.net.ae', 'whois.registry.om', 'whois.registry.qa'],
  queries: { domain: '{}' },
  layout: 'pairs',
  labels: { Registrant: 'registrant.organization', 'Registrant ID': 'registrant.publicId' },
  phrases: { reserved: ['the domain name is not available', 'this domain is not available *'] },
} satisfies BuiltInRegistry
