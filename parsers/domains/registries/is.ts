import type { BuiltInRegistry } from '../dialect/quirks.js'

/** ISNIC: RPSL objects. */
export default {
  servers: ['whois.isnic.is'],
  checked: ['whois.isnic.is'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  encoding: 'iso-8859-1',
  labels: { registrant: 'registrant.handle' },
  closing: ['source isnic'],
  address: ['lines', 'country'],
} satisfies BuiltInRegistry
