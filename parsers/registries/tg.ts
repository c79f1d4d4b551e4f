import type { RegistryDefinition } from '../definition.js'

/** NIC Togo: the whole record again for each contact, with HTML entities. */
export default {
  servers: ['whois.nic.tg'],
  checked: ['whois.nic.tg'],
  queries: { domain: '{}' },
  timeZone: 'Africa/Lome',
  statuses: { 'Activ&eacute;': ['active'], Activé: ['active'] },
} satisfies RegistryDefinition
