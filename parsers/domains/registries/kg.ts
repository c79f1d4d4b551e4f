import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The .kg registry: dates in sentences. */
export default {
  servers: ['whois.kg'],
  checked: ['whois.kg'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'sections',
  encoding: 'windows-1251',
  timeZone: 'Asia/Bishkek',
} satisfies BuiltInRegistry
