import type { BuiltInRegistry } from '../dialect/quirks.js'

/** JWhoisServer, for .gf and .mq: contacts under roles in brackets. */
export default {
  servers: ['whois.mediaserv.net'],
  checked: ['whois.mediaserv.net'],
  noExpiry: ['whois.mediaserv.net'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'America/Martinique',
} satisfies BuiltInRegistry
