import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The .ug registry. */
export default {
  servers: ['whois.co.ug'],
  checked: ['whois.co.ug'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Africa/Kampala',
  // It stands where a database's time stamp would, but differs from name to name.
  labels: { 'Information Last Updated': 'domain.changed' },
  closing: ['information last updated *'],
} satisfies BuiltInRegistry
