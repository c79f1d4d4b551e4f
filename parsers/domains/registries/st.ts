import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The .st registry: a summary, and then the whole record. */
export default {
  servers: ['whois.nic.st'],
  checked: ['whois.nic.st'],
  queries: { domain: '{}' },
  layout: 'sections',
} satisfies BuiltInRegistry
