import type { RegistryDefinition } from '../definition.js'

/** priv.at: RPSL objects. */
export default {
  servers: ['whois.nic.priv.at'],
  checked: ['whois.nic.priv.at'],
  queries: { domain: '{}', entity: '{}' },
  closing: ['source privat'],
} satisfies RegistryDefinition
