import type { RegistryDefinition } from '../definition.js'

/** Traficom: dotted leaders under headings. It prints EET in summer too. */
export default {
  servers: ['whois.fi'],
  checked: ['whois.fi'],
  queries: { domain: '{}' },
  encoding: 'iso-8859-1',
  timeZone: 'Europe/Helsinki',
  labels: { 'holder transfer': 'transferred', available: 'unmapped' },
  statuses: { 'Grace Period': ['redemption period'] },
  closing: ['last update of whois database *'],
} satisfies RegistryDefinition
