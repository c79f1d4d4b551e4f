import type { BuiltInRegistry } from '../dialect/quirks.js'

/** CIRA's platform: ICANN's layout. */
export default {
  // A .ca record gives the last of these as its registrar's server, though it is the registry's own.
  servers: ['whois.cira.ca', 'whois.weare.ie', 'whois.sx', 'whois.ca.fury.ca'],
  checked: ['whois.cira.ca', 'whois.weare.ie', 'whois.sx'],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  layout: 'pairs',
  phrases: {
    reserved: [
      'error code 01044',
      'error code 01114',
      'the domain name provided conflicts with * not available for registration *',
    ],
  },
} satisfies BuiltInRegistry
