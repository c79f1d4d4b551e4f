import type { BuiltInRegistry } from '../dialect/quirks.js'

/** IRNIC: RPSL objects. */
export default {
  servers: ['whois.nic.ir'],
  checked: ['whois.nic.ir'],
  noExpiry: ['whois.nic.ir'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  timeZone: 'Asia/Tehran',
  phrases: {
    reserved: [
      'this domain is only available for registration under certain conditions',
      'this domain is not available for registration',
    ],
  },
} satisfies BuiltInRegistry
