import type { BuiltInRegistry } from '../dialect/quirks.js'

/** OPT, for New Caledonia. */
export default {
  servers: ['whois.nc'],
  checked: ['whois.nc'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Pacific/Noumea',
} satisfies BuiltInRegistry
