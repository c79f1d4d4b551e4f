import type { RegistryDefinition } from '../definition.js'

/** MONIC: dates in sentences, and underlined headings. */
export default {
  servers: ['whois.monic.mo'],
  checked: ['whois.monic.mo'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Macau',
} satisfies RegistryDefinition
