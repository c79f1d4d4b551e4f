import type { RegistryDefinition } from '../definition.js'

/** ATI: dotted leaders under headings, day first. */
export default {
  servers: ['whois.ati.tn'],
  checked: ['whois.ati.tn'],
  queries: { domain: '{}' },
  timeZone: 'Africa/Tunis',
  dateOrder: 'day-first',
  labels: { 'Sectorial domains': 'terms' },
} satisfies RegistryDefinition
