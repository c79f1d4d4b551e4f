import type { BuiltInRegistry } from '../dialect/quirks.js'

/** InternetNZ: ICANN's layout. */
export default {
  servers: ['whois.irs.net.nz'],
  checked: ['whois.irs.net.nz'],
  noExpiry: ['whois.irs.net.nz'],
  queries: { domain: '{}', nameserver: '{}' },
  layout: 'pairs',
  labels: { 'Original Created': 'unmapped' },
} satisfies BuiltInRegistry
