import type { RegistryDefinition } from '../definition.js'

/** Switch, for .ch and .li: labels and values in columns. It refuses most clients. */
export default {
  servers: ['whois.nic.ch', 'whois.nic.li'],
  checked: ['whois.nic.ch', 'whois.nic.li'],
  queries: { domain: '{}' },
  layout: 'columns',
} satisfies RegistryDefinition
