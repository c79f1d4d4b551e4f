import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC Sénégal: French labels, and roles in brackets. */
export default {
  servers: ['whois.nic.sn'],
  checked: ['whois.nic.sn'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Africa/Dakar',
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
