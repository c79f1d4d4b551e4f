import type { RegistryDefinition } from '../definition.js'

/** NIC.DZ. */
export default {
  servers: ['whois.nic.dz'],
  checked: ['whois.nic.dz'],
  queries: { domain: '{}' },
  timeZone: 'Africa/Algiers',
  dateOrder: 'day-first',
  closing: ['query served at *'],
} satisfies RegistryDefinition
