import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC.LV: headings in brackets. The last date is the database's. */
export default {
  servers: ['whois.nic.lv'],
  checked: ['whois.nic.lv'],
  noExpiry: ['whois.nic.lv'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Riga',
  // "Visit" gives the form that stands in for an e-mail address.
  labels: { Visit: 'email', Whois: 'section', Updated: 'databaseUpdated' },
  closing: ['updated *'],
} satisfies BuiltInRegistry
