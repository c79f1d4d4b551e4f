import type { RegistryDefinition } from '../definition.js'

/** The .st registry: a summary, and then the whole record. */
export default {
  servers: ['whois.nic.st'],
  checked: ['whois.nic.st'],
  queries: { domain: '{}' },
} satisfies RegistryDefinition
