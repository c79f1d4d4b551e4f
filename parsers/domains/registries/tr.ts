import type { BuiltInRegistry } from '../dialect/quirks.js'

/** TRABİS: headings after two stars. It finds an internationalised name only by its U-label. */
export default {
  servers: ['whois.trabis.gov.tr'],
  checked: ['whois.trabis.gov.tr'],
  queries: { domain: '{}' },
  idn: 'u-label',
  layout: 'sections',
  encoding: 'iso-8859-9',
  timeZone: 'Europe/Istanbul',
  labels: {
    'Transfer Status': 'domain.status',
    'Frozen Status': 'domain.status',
    'Whois Server': 'section',
    'Last Update Time': 'databaseUpdated',
  },
  statuses: { 'The domain is LOCKED to transfer.': ['transfer prohibited'] },
  statusKinds: { harmless: ['The domain is NOT LOCKED to transfer.'] },
  closing: ['last update time *'],
  unlabelled: ['registrant'],
  secondNumberIsFax: true,
} satisfies BuiltInRegistry
