import type { BuiltInRegistry } from '../dialect/quirks.js'

/** AMNIC: indented contacts without labels. */
export default {
  servers: ['whois.amnic.net'],
  checked: ['whois.amnic.net'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Asia/Yerevan',
  closing: ['expires *'],
  unlabelled: ['registrant', 'administrative', 'technical', 'billing'],
  address: ['lines', 'country'],
  secondNumberIsFax: true,
} satisfies BuiltInRegistry
