import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Norid: a domain gives its name servers, registrar and contacts only as handles. */
export default {
  servers: ['whois.norid.no'],
  checked: ['whois.norid.no'],
  noExpiry: ['whois.norid.no'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  followUps: { contact: '{}', nameserver: '{}' },
  encoding: 'iso-8859-1',
  timeZone: 'Europe/Oslo',
  labels: {
    'NORID Handle': 'handle',
    'DS Key Tag': 'dsKeyTag',
    // As a section it would end a contact before the dates that it heads.
    'Additional information': 'remark',
  },
  phrases: { reserved: ['* this domain can currently not be registered *'] },
  closing: ['created *', 'last updated *'],
} satisfies BuiltInRegistry
