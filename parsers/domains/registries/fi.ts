import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Traficom: dotted leaders under headings. It prints EET in summer too. */
export default {
  servers: ['whois.fi'],
  checked: ['whois.fi'],
  queries: { domain: '{}' },
  layout: 'sections',
  encoding: 'iso-8859-1',
  timeZone: 'Europe/Helsinki',
  // A transfer in RDAP is between registrars, not holders.
  labels: { 'holder transfer': 'unmapped', available: 'unmapped' },
  statuses: { 'Grace Period': ['redemption period'] },
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
