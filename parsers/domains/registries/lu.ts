import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Restena: each contact's role in its labels, and no dates. */
export default {
  servers: ['whois.dns.lu'],
  checked: ['whois.dns.lu'],
  noExpiry: ['whois.dns.lu'],
  queries: { domain: '{}' },
  layout: 'pairs',
  encoding: 'iso-8859-1',
  dateOrder: 'day-first',
  labels: {
    domaintype: 'domain.status',
    ownertype: 'registrant.kind',
    'org-name': 'registrant.name',
    'org-address': 'registrant.address',
    'org-zipcode': 'registrant.postalCode',
    'org-city': 'registrant.city',
    'org-country': 'registrant.country',
    'whois-web': 'terms',
  },
  closing: ['whois-web *'],
} satisfies BuiltInRegistry
