import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Island Networks, for .gg and .je: values on the line below their label. */
export default {
  servers: ['whois.gg', 'whois.je'],
  checked: ['whois.gg', 'whois.je'],
  noExpiry: ['whois.gg', 'whois.je'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/London',
  statuses: {
    'Delete Prohibited by Registrar': ['client delete prohibited'],
    'Delete Prohibited by Registry': ['server delete prohibited'],
    'Update Prohibited by Registrar': ['client update prohibited'],
    'Update Prohibited by Registry': ['server update prohibited'],
    'Transfer Prohibited by Registrar': ['client transfer prohibited'],
    'Transfer Prohibited by Registry': ['server transfer prohibited'],
    'Renew Prohibited by Registrar': ['client renew prohibited'],
    'Renew Prohibited by Registry': ['server renew prohibited'],
    'Registered until cancelled': [],
  },
  statusKinds: { harmless: ['Registered until cancelled'] },
  closing: ['whois lookup made *'],
  unlabelled: ['registrant'],
} satisfies BuiltInRegistry
