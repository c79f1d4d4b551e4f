import type { BuiltInRegistry } from '../dialect/quirks.js'

/** THNIC. */
export default {
  servers: ['whois.thnic.co.th'],
  checked: ['whois.thnic.co.th'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Asia/Bangkok',
  placeholders: ['Personal Information'],
  closing: ['last updated on *'],
} satisfies BuiltInRegistry
