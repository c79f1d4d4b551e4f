import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Afnic: RPSL objects, with the registrar as one of them. */
export default {
  servers: ['whois.nic.fr', 'whois.nic.pm', 'whois.nic.re', 'whois.nic.tf', 'whois.nic.wf', 'whois.nic.yt'],
  checked: ['whois.nic.fr', 'whois.nic.pm', 'whois.nic.re', 'whois.nic.tf', 'whois.nic.wf', 'whois.nic.yt'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  timeZone: 'Europe/Paris',
  dateOrder: 'day-first',
  labels: { contact: 'name', 'ns-list': 'unmapped' },
  statuses: {
    BLOCKED: ['locked', 'inactive'],
    FROZEN: ['locked'],
    DELETED: ['pending delete'],
    REGISTERED: [],
    NOT_OPENED: [],
    serverRecoverProhibited: [],
    serverTradeProhibited: [],
  },
  statusKinds: { suspended: ['BLOCKED'], harmless: ['REGISTERED', 'serverRecoverProhibited', 'serverTradeProhibited'] },
  // Every person who has asked not to be named has this handle.
  placeholders: ['ANO00-FRNIC'],
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
