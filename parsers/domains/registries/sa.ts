import type { BuiltInRegistry } from '../dialect/quirks.js'

/** SaudiNIC: contacts under headings, masked with stars. */
export default {
  servers: ['whois.nic.net.sa'],
  checked: ['whois.nic.net.sa'],
  noExpiry: ['whois.nic.net.sa'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Asia/Riyadh',
  unlabelled: ['registrant', 'administrative', 'technical'],
} satisfies BuiltInRegistry
