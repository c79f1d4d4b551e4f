import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC México: indented sections. */
export default {
  servers: ['whois.mx', 'whois.nic.mx'],
  checked: ['whois.mx', 'whois.nic.mx'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'America/Mexico_City',
  labels: { URL: 'registrar.url' },
  closing: ['notice the expiration date *'],
} satisfies BuiltInRegistry
