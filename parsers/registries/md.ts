import type { RegistryDefinition } from '../definition.js'

/** NIC.MD. */
export default {
  servers: ['whois.nic.md'],
  checked: ['whois.nic.md'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Chisinau',
} satisfies RegistryDefinition
