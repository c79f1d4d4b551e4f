import type { RegistryDefinition } from '../definition.js'

/** CIRA's platform: ICANN's layout. */
export default {
  servers: ['whois.cira.ca', 'whois.weare.ie', 'whois.sx'],
  checked: ['whois.cira.ca', 'whois.weare.ie', 'whois.sx'],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  phrases: { reserved: ['error code 01044'] },
} satisfies RegistryDefinition
