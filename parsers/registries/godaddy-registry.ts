import type { RegistryDefinition } from '../definition.js'

/** GoDaddy Registry: ICANN's layout. */
export default {
  servers: ['whois.nic.us', 'whois.nic.tv'],
  checked: ['whois.nic.us'],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  closing: ['last update of whois database *'],
} satisfies RegistryDefinition
