import type { BuiltInRegistry } from '../dialect/quirks.js'

/** SGNIC: ICANN's layout. */
export default {
  servers: ['whois.sgnic.sg'],
  checked: ['whois.sgnic.sg'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Asia/Singapore',
  statusKinds: { harmless: ['VerifiedID@SG-Not Required', 'VerifiedID@SG-OK'] },
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
