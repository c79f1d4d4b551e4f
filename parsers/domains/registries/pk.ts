import type { BuiltInRegistry } from '../dialect/quirks.js'

/** PKNIC. */
export default {
  servers: ['whois.pknic.net.pk'],
  checked: ['whois.pknic.net.pk'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Asia/Karachi',
  statuses: { 'Domain is Registered': ['active'] },
  phrases: { notFound: ['not registered and may be available if valid'] },
} satisfies BuiltInRegistry
