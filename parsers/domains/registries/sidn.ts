import type { BuiltInRegistry } from '../dialect/quirks.js'

/** SIDN's software, for .nl and .aw: indented sections. */
export default {
  servers: ['whois.domain-registry.nl', 'whois.nic.aw'],
  checked: ['whois.domain-registry.nl', 'whois.nic.aw'],
  noExpiry: ['whois.domain-registry.nl', 'whois.nic.aw'],
  queries: { domain: '{}' },
  layout: 'sections',
  dateOrder: 'day-first',
  labels: { 'Record maintained by': 'terms' },
  statuses: { withdrawn: [], requested: ['pending create'] },
  phrases: {
    throttled: ['* whois-limit exceeded *'],
    unavailable: ['* server too busy *'],
    reserved: ['{} is excluded *', 'excluded'],
  },
  closing: ['record maintained *'],
  unlabelled: ['registrar', 'reseller'],
} satisfies BuiltInRegistry
