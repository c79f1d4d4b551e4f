import type { BuiltInRegistry } from '../dialect/quirks.js'

/** IANA, for .int, .arpa and the root: paragraphs that each start with a role. */
export default {
  servers: ['whois.iana.org'],
  checked: ['whois.iana.org'],
  noExpiry: ['whois.iana.org'],
  queries: { domain: '{}' },
  layout: 'objects',
  closing: ['source iana'],
} satisfies BuiltInRegistry
