import type { RegistryDefinition } from '../definition.js'

/** The .tm registry. */
export default {
  servers: ['whois.nic.tm'],
  checked: ['whois.nic.tm'],
  queries: { domain: '{}' },
  statuses: {
    'Client Updt Lock': ['client update prohibited'],
    'Client Updt+Delt Lock': ['client update prohibited', 'client delete prohibited'],
  },
} satisfies RegistryDefinition
