import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC Argentina: objects joined by handle. */
export default {
  servers: ['whois.nic.ar'],
  checked: ['whois.nic.ar'],
  queries: { domain: '{}' },
  layout: 'objects',
  timeZone: 'America/Argentina/Buenos_Aires',
  labels: { contact: 'handle', registrant: 'registrant.handle' },
  phrases: { notFound: ['el dominio no se encuentra registrado *'] },
} satisfies BuiltInRegistry
