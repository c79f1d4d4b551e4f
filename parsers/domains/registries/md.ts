import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC.MD. */
export default {
  servers: ['whois.nic.md'],
  checked: ['whois.nic.md'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Chisinau',
} satisfies BuiltInRegistry
