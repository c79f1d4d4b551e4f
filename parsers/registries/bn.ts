import type { RegistryDefinition } from '../definition.js'

/** BNNIC: indented sections. */
export default {
  servers: ['whois.bnnic.bn'],
  checked: ['whois.bnnic.bn'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Brunei',
} satisfies RegistryDefinition
