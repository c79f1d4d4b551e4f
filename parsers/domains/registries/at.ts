import type { BuiltInRegistry } from '../dialect/quirks.js'

/** nic.at: RPSL objects. An address in a remark is the glue of the name server above it. */
export default {
  servers: ['whois.nic.at'],
  checked: ['whois.nic.at'],
  noExpiry: ['whois.nic.at'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  timeZone: 'Europe/Vienna',
  labels: { remarks: 'ip' },
  phrases: { throttled: ['quota exceeded *'] },
  closing: ['source at-dom'],
} satisfies BuiltInRegistry
