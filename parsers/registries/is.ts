import type { RegistryDefinition } from '../definition.js'

/** ISNIC: RPSL objects. */
export default {
  servers: ['whois.isnic.is'],
  checked: ['whois.isnic.is'],
  queries: { domain: '{}', entity: '{}' },
  encoding: 'iso-8859-1',
  labels: { registrant: 'registrant.handle' },
  closing: ['source isnic'],
} satisfies RegistryDefinition
