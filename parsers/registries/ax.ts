import type { RegistryDefinition } from '../definition.js'

/** Åland: dotted leaders under headings. */
export default {
  servers: ['whois.ax'],
  checked: ['whois.ax'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Mariehamn',
  dateOrder: 'day-first',
  labels: { available: 'unmapped' },
  closing: ['copyright *'],
} satisfies RegistryDefinition
