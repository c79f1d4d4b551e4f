import type { BuiltInRegistry } from '../dialect/quirks.js'

/** San Marino: contacts without labels, day first. */
export default {
  servers: ['whois.nic.sm'],
  checked: ['whois.nic.sm'],
  noExpiry: ['whois.nic.sm'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/San_Marino',
  dateOrder: 'day-first',
  unlabelled: ['registrant', 'technical'],
  address: ['lines', 'country'],
} satisfies BuiltInRegistry
