import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Verisign's .name, which has a query syntax of its own. */
export default {
  servers: ['whois.nic.name'],
  checked: ['whois.nic.name'],
  queries: { domain: 'domain={}' },
  layout: 'pairs',
  phrases: { reserved: ['not available for registration', 'not available for second level registration *'] },
} satisfies BuiltInRegistry
