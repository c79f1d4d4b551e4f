import type { RegistryDefinition } from '../definition.js'

/** InternetNZ: ICANN's layout. */
export default {
  servers: ['whois.irs.net.nz'],
  checked: ['whois.irs.net.nz'],
  queries: { domain: '{}', nameserver: '{}' },
  labels: { 'Original Created': 'unmapped' },
} satisfies RegistryDefinition
