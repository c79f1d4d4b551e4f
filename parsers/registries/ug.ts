import type { RegistryDefinition } from '../definition.js'

/** The .ug registry. */
export default {
  servers: ['whois.co.ug'],
  checked: ['whois.co.ug'],
  queries: { domain: '{}' },
  timeZone: 'Africa/Kampala',
  // It stands where a database's time stamp would, but differs from name to name.
  labels: { 'Information Last Updated': 'domain.changed' },
  closing: ['information last updated *'],
} satisfies RegistryDefinition
