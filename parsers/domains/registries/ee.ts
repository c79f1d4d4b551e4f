import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The Estonian Internet Foundation: labels under headings, each section with its own change date. */
export default {
  servers: ['whois.tld.ee'],
  checked: ['whois.tld.ee'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Tallinn',
  statuses: { deleteCandidate: ['pending delete'] },
  statusKinds: {
    harmless: ['serverRegistrantChangeProhibited', 'serverAdminChangeProhibited', 'serverTechChangeProhibited'],
  },
  phrases: { reserved: ['blocked'] },
  closing: ['more information at *'],
} satisfies BuiltInRegistry
