import type { RegistryDefinition } from '../definition.js'

/** CARNET: ICANN's labels, with no closing line. */
export default {
  servers: ['whois.dns.hr'],
  checked: ['whois.dns.hr'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Zagreb',
} satisfies RegistryDefinition
