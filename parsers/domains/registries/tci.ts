import type { BuiltInRegistry } from '../dialect/quirks.js'

/** TCI, for .ru, .su and .рф. A name is active only if DELEGATED. */
export default {
  servers: ['whois.tcinet.ru'],
  checked: ['whois.tcinet.ru'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Moscow',
  labels: { org: 'registrant.organization', person: 'registrant.name', 'admin-contact': 'administrative.text' },
  statuses: { REGISTERED: [], VERIFIED: ['validated'], UNVERIFIED: [] },
  statusKinds: { harmless: ['REGISTERED', 'UNVERIFIED'] },
  closing: ['last updated on *'],
  phrases: { throttled: ['you are not allowed to connect *'] },
} satisfies BuiltInRegistry
