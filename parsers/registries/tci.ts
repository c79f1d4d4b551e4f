import type { RegistryDefinition } from '../definition.js'

/** TCI, for .ru, .su and .рф. A name is active only if DELEGATED. */
export default {
  servers: ['whois.tcinet.ru'],
  checked: ['whois.tcinet.ru'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Moscow',
  labels: { 'admin-contact': 'administrative.text' },
  statuses: { REGISTERED: [], VERIFIED: ['validated'], UNVERIFIED: [] },
  closing: ['last updated on *'],
} satisfies RegistryDefinition
