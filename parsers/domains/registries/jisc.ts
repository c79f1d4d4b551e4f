import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Jisc, for .ac.uk and .gov.uk: values on the line below their label. */
export default {
  servers: ['whois.nic.ac.uk', 'whois.gov.uk', 'whois.ja.net'],
  checked: ['whois.ja.net'],
  queries: { domain: '{}' },
  layout: 'sections',
  labels: {
    'Registered For': 'registrant.organization',
    'Domain Owner': 'unmapped',
    'Registered By': 'registrar',
    'Registrant Contact': 'registrant.name',
  },
} satisfies BuiltInRegistry
