import type { BuiltInRegistry } from '../dialect/quirks.js'

/** RoTLD. */
export default {
  servers: ['whois.rotld.ro'],
  checked: ['whois.rotld.ro'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Bucharest',
  closing: ['domain status *'],
} satisfies BuiltInRegistry
