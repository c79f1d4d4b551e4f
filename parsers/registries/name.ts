import type { RegistryDefinition } from '../definition.js'

/** Verisign's .name, which has a query syntax of its own. */
export default {
  servers: ['whois.nic.name'],
  checked: ['whois.nic.name'],
  queries: { domain: 'domain={}' },
  phrases: { reserved: ['not available for registration', 'not available for second level registration *'] },
} satisfies RegistryDefinition
