import type { BuiltInRegistry } from '../dialect/quirks.js'

/** SK-NIC: a paragraph for each contact, opened by its role and handle. */
export default {
  servers: ['whois.sk-nic.sk'],
  checked: ['whois.sk-nic.sk'],
  queries: { domain: '{}' },
  layout: 'objects',
  timeZone: 'Europe/Bratislava',
} satisfies BuiltInRegistry
