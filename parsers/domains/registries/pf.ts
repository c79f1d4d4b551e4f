import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The .pf registry: the name is in a sentence, and days come first. */
export default {
  servers: ['whois.registry.pf'],
  checked: ['whois.registry.pf'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Pacific/Tahiti',
  dateOrder: 'day-first',
  labels: { 'Compagnie Name': 'organization', 'Last renewed': 'unmapped' },
} satisfies BuiltInRegistry
