import type { BuiltInRegistry } from '../dialect/quirks.js'

/** BNNIC: indented sections. */
export default {
  servers: ['whois.bnnic.bn'],
  checked: ['whois.bnnic.bn'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Asia/Brunei',
} satisfies BuiltInRegistry
