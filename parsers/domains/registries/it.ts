import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Registro.it: indented contact sections, local times. */
export default {
  servers: ['whois.nic.it'],
  checked: ['whois.nic.it'],
  queries: { domain: '{}' },
  layout: 'sections',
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
  statusKinds: { suspended: ['revoked'], lapsing: ['noRegistrar', 'NO-PROVIDER', 'notRenewed', 'toBeReassigned'] },
  phrases: { reserved: ['geographic'] },
  address: ['street', 'city', 'postalCode', 'region', 'country'],
  quirks: {
    parts: {
      // A registrar's "Name" is its tag.
      name: (value, role) =>
        role === 'registrar' && /^[A-Z\d-]+-(?:REG|MNT)$/.test(value) ? [['handle', value]] : undefined,
    },
  },
} satisfies BuiltInRegistry
