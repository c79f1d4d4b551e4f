import { addressUntil, type BuiltInRegistry } from '../dialect/quirks.js'

/** NIC Togo: the whole record again for each contact, with HTML entities. */
export default {
  servers: ['whois.nic.tg'],
  checked: ['whois.nic.tg'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Africa/Lome',
  statuses: { 'Activ&eacute;': ['active'], Activé: ['active'] },
  quirks: { relabel: addressUntil('phone') },
} satisfies BuiltInRegistry
