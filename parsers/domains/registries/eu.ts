import type { BuiltInRegistry } from '../dialect/quirks.js'

/** EURid: indented sections, no dates and no status. */
export default {
  servers: ['whois.eu'],
  checked: ['whois.eu'],
  noExpiry: ['whois.eu'],
  queries: { domain: '{}' },
  layout: 'sections',
  labels: { 'On-site(s)': 'technical' },
  phrases: { reserved: ['not available', 'withdrawn'] },
  closing: ['please visit * for more info'],
} satisfies BuiltInRegistry
