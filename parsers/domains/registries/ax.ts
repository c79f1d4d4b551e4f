import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Åland: dotted leaders under headings. */
export default {
  servers: ['whois.ax'],
  checked: ['whois.ax'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Mariehamn',
  dateOrder: 'day-first',
  labels: { available: 'unmapped' },
  closing: ['copyright *'],
} satisfies BuiltInRegistry
