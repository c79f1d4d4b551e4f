import type { RegistryDefinition } from '../definition.js'

/** AMNIC: indented contacts without labels. */
export default {
  servers: ['whois.amnic.net'],
  checked: ['whois.amnic.net'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Yerevan',
  closing: ['expires *'],
} satisfies RegistryDefinition
