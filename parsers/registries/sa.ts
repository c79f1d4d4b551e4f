import type { RegistryDefinition } from '../definition.js'

/** SaudiNIC: contacts under headings, masked with stars. */
export default {
  servers: ['whois.nic.net.sa'],
  checked: ['whois.nic.net.sa'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Riyadh',
} satisfies RegistryDefinition
