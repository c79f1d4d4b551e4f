import type { BuiltInRegistry } from '../dialect/quirks.js'

/** priv.at: RPSL objects. */
export default {
  servers: ['whois.nic.priv.at'],
  checked: ['whois.nic.priv.at'],
  noExpiry: ['whois.nic.priv.at'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  closing: ['source privat'],
} satisfies BuiltInRegistry
