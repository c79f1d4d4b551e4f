import type { BuiltInRegistry } from '../dialect/quirks.js'

/** What the registries on CZ.NIC's FRED share: objects joined by handle, and name servers in sets. */
export const FRED = {
  queries: {
    domain: '{}',
    nameserver: '-r -i nserver {}',
    entity: '-r -T contact {}',
    'domains?nsLdhName': '-r -i nserver {}',
  },
  layout: 'objects',
  followUps: { domainsOfSet: '-r -i nsset {}' },
  address: ['street', 'city', 'postalCode', 'region', 'country'],
  labels: { contact: 'handle', registrant: 'registrant.handle', registrar: 'registrar.handle' },
  statuses: {
    'Deletion forbidden': ['server delete prohibited'],
    'Registration renewal forbidden': ['server renew prohibited'],
    'Sponsoring registrar change forbidden': ['server transfer prohibited'],
    'Update forbidden': ['server update prohibited'],
    'Registrant change forbidden': [],
    'Administratively blocked': ['locked'],
    'The domain is administratively kept out of zone': ['server hold'],
    'The domain is administratively kept in zone': [],
    "The domain isn't generated in the zone": ['inactive'],
  },
  statusKinds: { harmless: ['Registrant change forbidden', 'The domain is administratively kept in zone'] },
  phrases: { invalid: ['incorrect input parameters *'] },
} satisfies Omit<BuiltInRegistry, 'servers'>
