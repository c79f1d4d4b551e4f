import type { BuiltInRegistry } from '../dialect/quirks.js'

/** DNS Belgium: indented sections. A registered name is NOT AVAILABLE. */
export default {
  servers: ['whois.dns.be'],
  checked: ['whois.dns.be'],
  noExpiry: ['whois.dns.be'],
  queries: { domain: '{}' },
  layout: 'sections',
  labels: { Flags: 'domain.status', 'Registrar Technical Contacts': 'technical', 'Onsite Contacts': 'technical' },
  statuses: { 'NOT AVAILABLE': ['active'] },
  phrases: { throttled: ['* ip address blocked *'] },
  closing: ['please visit * for more info'],
} satisfies BuiltInRegistry
