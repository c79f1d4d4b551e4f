import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The .tm registry. */
export default {
  servers: ['whois.nic.tm'],
  checked: ['whois.nic.tm'],
  queries: { domain: '{}' },
  layout: 'pairs',
  statuses: {
    'Client Updt Lock': ['client update prohibited'],
    'Client Updt+Delt Lock': ['client update prohibited', 'client delete prohibited'],
  },
} satisfies BuiltInRegistry
