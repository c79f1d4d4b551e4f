import type { RegistryDefinition } from '../definition.js'

/** RNIDS: a paragraph for each contact, local times. */
export default {
  servers: ['whois.rnids.rs'],
  checked: ['whois.rnids.rs'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Belgrade',
  labels: { 'Whois Timestamp': 'databaseUpdated' },
  placeholders: ['Individual'],
  closing: ['whois timestamp *'],
} satisfies RegistryDefinition
