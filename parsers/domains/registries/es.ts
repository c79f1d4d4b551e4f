import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Red.es. A client that is not on its list gets the conditions of use and nothing else. */
export default {
  servers: ['whois.nic.es'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Madrid',
  dateOrder: 'day-first',
  labels: { 'Last update': 'databaseUpdated' },
  phrases: {
    notFound: ['there is no information available on the domain consulted', 'there is no information available on {}'],
    banned: ['the ip address used to perform the query is not authorised *'],
    bannedIfAlone: ['conditions of use for the whois service via port 43 for es domains'],
  },
} satisfies BuiltInRegistry
