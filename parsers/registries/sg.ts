import type { RegistryDefinition } from '../definition.js'

/** SGNIC: ICANN's layout. */
export default {
  servers: ['whois.sgnic.sg'],
  checked: ['whois.sgnic.sg'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Singapore',
  closing: ['last update of whois database *'],
} satisfies RegistryDefinition
