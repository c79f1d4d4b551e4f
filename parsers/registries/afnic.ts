import type { RegistryDefinition } from '../definition.js'

/** Afnic: RPSL objects, with the registrar as one of them. */
export default {
  servers: ['whois.nic.fr', 'whois.nic.pm', 'whois.nic.re', 'whois.nic.tf', 'whois.nic.wf', 'whois.nic.yt'],
  checked: ['whois.nic.fr', 'whois.nic.pm', 'whois.nic.re', 'whois.nic.tf', 'whois.nic.wf', 'whois.nic.yt'],
  queries: { domain: '{}', entity: '{}' },
  timeZone: 'Europe/Paris',
  dateOrder: 'day-first',
  labels: { contact: 'name', 'ns-list': 'unmapped' },
  statuses: {
    BLOCKED: ['locked', 'inactive'],
    hold: ['server hold'],
    FROZEN: ['locked'],
    DELETED: ['pending delete'],
    REGISTERED: [],
    NOT_OPENED: [],
    serverRecoverProhibited: [],
    serverTradeProhibited: [],
  },
  closing: ['last update of whois database *'],
} satisfies RegistryDefinition
