import type { BuiltInRegistry } from '../dialect/quirks.js'
import { FRED } from './fred.js'

/** LsNIC, on FRED. */
export default {
  ...FRED,
  servers: ['whois.nic.ls'],
  checked: ['whois.nic.ls'],
  timeZone: 'Africa/Maseru',
} satisfies BuiltInRegistry
