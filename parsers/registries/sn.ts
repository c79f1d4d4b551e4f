import type { RegistryDefinition } from '../definition.js'

/** NIC Sénégal: French labels, and roles in brackets. */
export default {
  servers: ['whois.nic.sn'],
  checked: ['whois.nic.sn'],
  queries: { domain: '{}' },
  timeZone: 'Africa/Dakar',
  closing: ['last update of whois database *'],
} satisfies RegistryDefinition
