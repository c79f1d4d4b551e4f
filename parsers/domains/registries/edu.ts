import type { BuiltInRegistry } from '../dialect/quirks.js'

/** EDUCAUSE: indented contacts without labels. */
export default {
  servers: ['whois.educause.edu'],
  checked: ['whois.educause.edu'],
  queries: { domain: '{}' },
  layout: 'sections',
  phrases: { notFound: ['the domain name you requested was not found in our database'] },
  closing: ['domain expires *'],
  unlabelled: ['registrant', 'administrative', 'technical'],
  address: ['lines', 'country'],
} satisfies BuiltInRegistry
