import type { BuiltInRegistry } from '../dialect/quirks.js'

/** RNIDS: a paragraph for each contact, local times. */
export default {
  servers: ['whois.rnids.rs'],
  checked: ['whois.rnids.rs'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Belgrade',
  labels: { 'Whois Timestamp': 'databaseUpdated' },
  placeholders: ['Individual'],
  closing: ['whois timestamp *'],
} satisfies BuiltInRegistry
