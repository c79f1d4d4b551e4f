import type { BuiltInRegistry } from '../dialect/quirks.js'

/** priv.at: RPSL objects. The holder is the domain's "descr" lines. */
export default {
  servers: ['whois.nic.priv.at'],
  checked: ['whois.nic.priv.at'],
  noExpiry: ['whois.nic.priv.at'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  labels: { descr: 'registrant.text' },
  closing: ['source privat'],
} satisfies BuiltInRegistry
