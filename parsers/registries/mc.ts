import type { RegistryDefinition } from '../definition.js'

/** NIC Monaco. */
export default {
  servers: ['whois.nic.mc'],
  checked: ['whois.nic.mc'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Monaco',
  closing: ['last update of whois database *'],
} satisfies RegistryDefinition
