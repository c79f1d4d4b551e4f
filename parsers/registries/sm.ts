import type { RegistryDefinition } from '../definition.js'

/** San Marino: contacts without labels, day first. */
export default {
  servers: ['whois.nic.sm'],
  checked: ['whois.nic.sm'],
  queries: { domain: '{}' },
  timeZone: 'Europe/San_Marino',
  dateOrder: 'day-first',
} satisfies RegistryDefinition
