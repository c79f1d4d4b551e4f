import type { RegistryDefinition } from '../definition.js'

/** THNIC. */
export default {
  servers: ['whois.thnic.co.th'],
  checked: ['whois.thnic.co.th'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Bangkok',
  placeholders: ['Personal Information'],
  closing: ['last updated on *'],
} satisfies RegistryDefinition
