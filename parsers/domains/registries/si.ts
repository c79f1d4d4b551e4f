import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Register.si. The holder is only a handle. */
export default {
  servers: ['whois.register.si'],
  checked: ['whois.register.si'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Ljubljana',
  labels: { registrant: 'registrant.handle' },
  closing: ['source arnes'],
} satisfies BuiltInRegistry
