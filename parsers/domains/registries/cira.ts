import type { BuiltInRegistry } from '../dialect/quirks.js'

/** CIRA's platform: ICANN's layout. */
export default {
  servers: ['whois.cira.ca', 'whois.weare.ie', 'whois.sx'],
  checked: ['whois.cira.ca', 'whois.weare.ie', 'whois.sx'],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  layout: 'pairs',
  phrases: { reserved: ['error code 01044'] },
} satisfies BuiltInRegistry
