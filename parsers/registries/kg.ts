import type { RegistryDefinition } from '../definition.js'

/** The .kg registry: dates in sentences. */
export default {
  servers: ['whois.kg'],
  checked: ['whois.kg'],
  queries: { domain: '{}', entity: '{}' },
  encoding: 'windows-1251',
  timeZone: 'Asia/Bishkek',
} satisfies RegistryDefinition
