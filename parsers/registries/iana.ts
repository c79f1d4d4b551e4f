import type { RegistryDefinition } from '../definition.js'

/** IANA, for .int, .arpa and the root: paragraphs that each start with a role. */
export default {
  servers: ['whois.iana.org'],
  checked: ['whois.iana.org'],
  queries: { domain: '{}' },
  closing: ['source iana'],
} satisfies RegistryDefinition
