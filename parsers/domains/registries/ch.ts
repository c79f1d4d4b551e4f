import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Switch, for .ch and .li: labels and values in columns. It refuses most clients. */
export default {
  servers: ['whois.nic.ch', 'whois.nic.li'],
  checked: ['whois.nic.ch', 'whois.nic.li'],
  noExpiry: ['whois.nic.ch', 'whois.nic.li'],
  queries: { domain: '{}' },
  layout: 'columns',
  grouping: 'sections',
  unlabelled: ['registrant', 'technical'],
} satisfies BuiltInRegistry
