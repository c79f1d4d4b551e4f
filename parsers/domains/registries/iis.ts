import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The Swedish Internet Foundation, for .se and .nu. The holder is only a handle. */
export default {
  servers: ['whois.iis.se', 'whois.iis.nu'],
  checked: ['whois.iis.se', 'whois.iis.nu'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Stockholm',
  labels: { holder: 'registrant.handle' },
  closing: ['registrar *'],
} satisfies BuiltInRegistry
