import type { RegistryDefinition } from '../definition.js'

/**
 * NIC Bolivia: Spanish labels under headings. For a free name it has been seen to send its footer alone. That says
 * nothing about the name, so it gives a 502.
 */
export default {
  servers: ['whois.nic.bo'],
  checked: ['whois.nic.bo'],
  queries: { domain: '{}' },
  timeZone: 'America/La_Paz',
  lang: 'es',
  labels: { 'Razon social': 'organization' },
  closing: ['whois.nic.bo solo acepta consultas *'],
} satisfies RegistryDefinition
