import type { RegistryDefinition } from '../definition.js'

/** NASK: name servers continue under their label. */
export default {
  servers: ['whois.dns.pl'],
  checked: ['whois.dns.pl'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Warsaw',
  labels: { 'WHOIS database responses': 'terms' },
  closing: ['whois displays data with a delay *'],
} satisfies RegistryDefinition
