import type { RegistryDefinition } from '../definition.js'

/** NIC Chile. */
export default {
  servers: ['whois.nic.cl'],
  checked: ['whois.nic.cl'],
  queries: { domain: '{}' },
  timeZone: 'America/Santiago',
  closing: ['for communication with domain contacts *', 'registry abuse contact email *'],
} satisfies RegistryDefinition
