import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The .by and .бел registry: the holder's lines follow the registrar's, with no role. */
export default {
  servers: ['whois.cctld.by'],
  checked: ['whois.cctld.by'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Minsk',
  labels: {
    Org: 'registrant.organization',
    Person: 'registrant.name',
    'Registration or other identification number': 'registrant.publicId',
  },
  closing: ['service provided by *'],
} satisfies BuiltInRegistry
