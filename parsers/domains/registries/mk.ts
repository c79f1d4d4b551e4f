import type { BuiltInRegistry } from '../dialect/quirks.js'
import { FRED } from './fred.js'

/** MARnet, on FRED. */
export default {
  ...FRED,
  servers: ['whois.marnet.mk'],
  checked: ['whois.marnet.mk'],
  timeZone: 'Europe/Skopje',
} satisfies BuiltInRegistry
