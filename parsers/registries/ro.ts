import type { RegistryDefinition } from '../definition.js'

/** RoTLD. */
export default {
  servers: ['whois.rotld.ro'],
  checked: ['whois.rotld.ro'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Bucharest',
  closing: ['domain status *'],
} satisfies RegistryDefinition
