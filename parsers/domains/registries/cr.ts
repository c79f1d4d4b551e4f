import type { BuiltInRegistry } from '../dialect/quirks.js'
import { FRED } from './fred.js'

/** NIC Costa Rica, on FRED. */
export default {
  ...FRED,
  servers: ['whois.nic.cr'],
  checked: ['whois.nic.cr'],
  timeZone: 'America/Costa_Rica',
} satisfies BuiltInRegistry
