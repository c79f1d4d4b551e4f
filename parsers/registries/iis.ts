import type { RegistryDefinition } from '../definition.js'

/** The Swedish Internet Foundation, for .se and .nu. The holder is only a handle. */
export default {
  servers: ['whois.iis.se', 'whois.iis.nu'],
  checked: ['whois.iis.se', 'whois.iis.nu'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Stockholm',
  labels: { holder: 'registrant.handle', 'registry-lock': 'domain.status' },
  statuses: { unlocked: [] },
  closing: ['registrar *'],
} satisfies RegistryDefinition
