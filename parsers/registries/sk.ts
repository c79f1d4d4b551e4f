import type { RegistryDefinition } from '../definition.js'

/** SK-NIC: a paragraph for each contact, opened by its role and handle. */
export default {
  servers: ['whois.sk-nic.sk'],
  checked: ['whois.sk-nic.sk'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Bratislava',
} satisfies RegistryDefinition
