import type { BuiltInRegistry } from '../dialect/quirks.js'
import { FRED } from './fred.js'

/** NIC.VE, on FRED. */
export default {
  ...FRED,
  servers: ['whois.nic.ve'],
  checked: ['whois.nic.ve'],
  timeZone: 'America/Caracas',
} satisfies BuiltInRegistry
