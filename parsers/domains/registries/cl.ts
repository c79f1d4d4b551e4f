import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC Chile. */
export default {
  servers: ['whois.nic.cl'],
  checked: ['whois.nic.cl'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'America/Santiago',
  closing: ['for communication with domain contacts *', 'registry abuse contact email *'],
} satisfies BuiltInRegistry
