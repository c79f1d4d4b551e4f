import type { BuiltInRegistry } from '../dialect/quirks.js'
import { FRED } from './fred.js'

/** CZ.NIC, on FRED. */
export default {
  ...FRED,
  servers: ['whois.nic.cz'],
  checked: ['whois.nic.cz'],
  timeZone: 'Europe/Prague',
} satisfies BuiltInRegistry
