import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC Monaco. */
export default {
  servers: ['whois.nic.mc'],
  checked: ['whois.nic.mc'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Monaco',
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
