import type { RegistryDefinition } from '../definition.js'

/** OPT, for New Caledonia. */
export default {
  servers: ['whois.nc'],
  checked: ['whois.nc'],
  queries: { domain: '{}' },
  timeZone: 'Pacific/Noumea',
} satisfies RegistryDefinition
