import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Punktum dk. "DNS" repeats the domain as A-labels. */
export default {
  servers: ['whois.punktum.dk', 'whois.dk-hostmaster.dk'],
  checked: ['whois.punktum.dk', 'whois.dk-hostmaster.dk'],
  queries: { domain: '--charset=utf-8 --show-handles {}', nameserver: '--charset=utf-8 {}' },
  layout: 'sections',
  encoding: 'iso-8859-1',
  timeZone: 'Europe/Copenhagen',
  labels: { DNS: 'alias' },
} satisfies BuiltInRegistry
