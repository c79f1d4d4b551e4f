import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC.DZ. */
export default {
  servers: ['whois.nic.dz'],
  checked: ['whois.nic.dz'],
  noExpiry: ['whois.nic.dz'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Africa/Algiers',
  dateOrder: 'day-first',
  closing: ['query served at *'],
} satisfies BuiltInRegistry
