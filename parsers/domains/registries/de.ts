import type { BuiltInRegistry } from '../dialect/quirks.js'

/** DENIC. Without the flags it gives only a status, and calls an A-label invalid. */
export default {
  servers: ['whois.denic.de'],
  checked: ['whois.denic.de'],
  noExpiry: ['whois.denic.de'],
  queries: { domain: '-T dn,ace {}' },
  layout: 'sections',
  timeZone: 'Europe/Berlin',
  statuses: { connect: ['active'], failed: ['inactive'] },
  phrases: { invalid: ['* non bijective ace-idn convertible domain'] },
  closing: ['status *'],
} satisfies BuiltInRegistry
