import type { BuiltInRegistry } from '../dialect/quirks.js'

/** ATI: dotted leaders under headings, day first. */
export default {
  servers: ['whois.ati.tn'],
  checked: ['whois.ati.tn'],
  noExpiry: ['whois.ati.tn'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Africa/Tunis',
  dateOrder: 'day-first',
  labels: { 'Sectorial domains': 'terms' },
} satisfies BuiltInRegistry
