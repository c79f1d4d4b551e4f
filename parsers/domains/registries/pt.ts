import type { BuiltInRegistry } from '../dialect/quirks.js'

/** .PT: day first. */
export default {
  servers: ['whois.dns.pt'],
  checked: ['whois.dns.pt'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Lisbon',
  dateOrder: 'day-first',
  // A registered name that waits for its name servers.
  statuses: { Reserved: ['inactive'] },
} satisfies BuiltInRegistry
