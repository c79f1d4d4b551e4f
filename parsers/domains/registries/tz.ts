import type { BuiltInRegistry } from '../dialect/quirks.js'
import { FRED } from './fred.js'

/** TCRA, on FRED. */
export default {
  ...FRED,
  servers: ['whois.tznic.or.tz'],
  checked: ['whois.tznic.or.tz'],
  timeZone: 'Africa/Dar_es_Salaam',
} satisfies BuiltInRegistry
