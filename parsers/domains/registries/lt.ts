import type { BuiltInRegistry } from '../dialect/quirks.js'

/** DOMREG. Its "Contact" may be the holder or the registrar, so it has no role. */
export default {
  servers: ['whois.domreg.lt'],
  checked: ['whois.domreg.lt'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Europe/Vilnius',
  phrases: { reserved: ['blocked', 'restricted disposal'] },
} satisfies BuiltInRegistry
