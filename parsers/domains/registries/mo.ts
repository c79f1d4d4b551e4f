import type { BuiltInRegistry } from '../dialect/quirks.js'

/** MONIC: dates in sentences, and underlined headings. */
export default {
  servers: ['whois.monic.mo'],
  checked: ['whois.monic.mo'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Asia/Macau',
} satisfies BuiltInRegistry
