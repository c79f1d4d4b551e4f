import type { RegistryDefinition } from '../definition.js'

/** ISOC-IL: RPSL objects. The holder is the domain's "descr" lines, and a contact's address has no colon. */
export default {
  servers: ['whois.isoc.org.il'],
  checked: ['whois.isoc.org.il'],
  queries: { domain: '{}', entity: '{}' },
  timeZone: 'Asia/Jerusalem',
  dateOrder: 'day-first',
  labels: { descr: 'registrant.text', 'registrar info': 'registrar.url' },
  statuses: { 'Transfer Allowed': ['active'] },
  closing: ['rights to the data above are restricted by copyright'],
} satisfies RegistryDefinition
