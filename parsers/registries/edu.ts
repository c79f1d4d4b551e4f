import type { RegistryDefinition } from '../definition.js'

/** EDUCAUSE: indented contacts without labels. */
export default {
  servers: ['whois.educause.edu'],
  checked: ['whois.educause.edu'],
  queries: { domain: '{}' },
  phrases: { notFound: ['the domain name you requested was not found in our database'] },
  closing: ['domain expires *'],
} satisfies RegistryDefinition
