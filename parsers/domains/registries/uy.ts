import type { BuiltInRegistry } from '../dialect/quirks.js'

/** SeCIU: Spanish labels. */
export default {
  servers: ['whois.nic.org.uy'],
  noExpiry: ['whois.nic.org.uy'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'America/Montevideo',
  labels: { 'Registrado por': 'registrar' },
} satisfies BuiltInRegistry
