import type { RegistryDefinition } from '../definition.js'

/** PKNIC. */
export default {
  servers: ['whois.pknic.net.pk'],
  checked: ['whois.pknic.net.pk'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Karachi',
  statuses: { 'Domain is Registered': ['active'] },
  phrases: { notFound: ['not registered and may be available if valid'] },
} satisfies RegistryDefinition
