import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NASK: name servers continue under their label. */
export default {
  servers: ['whois.dns.pl'],
  checked: ['whois.dns.pl'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Warsaw',
  labels: { 'WHOIS database responses': 'terms' },
  closing: ['whois displays data with a delay *'],
  phrases: {
    reserved: ['* after release from the queue *', '* undergoing proceeding *', '* queued up for registration *'],
  },
} satisfies BuiltInRegistry
