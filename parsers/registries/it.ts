import type { RegistryDefinition } from '../definition.js'

/** Registro.it: indented contact sections, local times. */
export default {
  servers: ['whois.nic.it'],
  checked: ['whois.nic.it'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Rome',
  statuses: {
    noRegistrar: [],
    'NO-PROVIDER': [],
    'GRACE-PERIOD': ['auto renew period'],
    'REDEMPTION-NO-PROVIDER': ['redemption period'],
    dnsHold: ['inactive'],
    challenged: [],
    revoked: ['inactive'],
    toBeReassigned: [],
  },
  phrases: { reserved: ['geographic'] },
} satisfies RegistryDefinition
