import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Second-level zones of .ru and .su, in the layout of their parents. */
export default {
  servers: ['whois.flexireg.net', 'whois.nic.net.ru', 'whois.free.net'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Moscow',
  statuses: { REGISTERED: [] },
  statusKinds: { harmless: ['REGISTERED', 'UNVERIFIED', 'VERIFIED'] },
} satisfies BuiltInRegistry
