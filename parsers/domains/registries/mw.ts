import type { BuiltInRegistry } from '../dialect/quirks.js'
import { FRED } from './fred.js'

/** Malawi SDNP, on FRED. */
export default {
  ...FRED,
  servers: ['whois.nic.mw'],
  checked: ['whois.nic.mw'],
  timeZone: 'Africa/Blantyre',
} satisfies BuiltInRegistry
