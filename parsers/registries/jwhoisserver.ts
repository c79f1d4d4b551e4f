import type { RegistryDefinition } from '../definition.js'

/** JWhoisServer, for .gf and .mq: contacts under roles in brackets. */
export default {
  servers: ['whois.mediaserv.net'],
  checked: ['whois.mediaserv.net'],
  queries: { domain: '{}' },
} satisfies RegistryDefinition
