import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The .hu registry: a name and one date. */
export default {
  servers: ['whois.nic.hu'],
  checked: ['whois.nic.hu'],
  noExpiry: ['whois.nic.hu'],
  queries: { domain: '{}' },
  layout: 'pairs',
  encoding: 'iso-8859-1',
  timeZone: 'Europe/Budapest',
  labels: { 'Tovabbi adatokert ld.': 'terms' },
  closing: ['for further data see'],
} satisfies BuiltInRegistry
