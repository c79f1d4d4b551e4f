import { meaning } from '../dialect/labels.js'
import type { BuiltInRegistry } from '../dialect/quirks.js'

/** NIC Chile. */
export default {
  servers: ['whois.nic.cl'],
  checked: ['whois.nic.cl'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'America/Santiago',
  closing: ['for communication with domain contacts *', 'registry abuse contact email *'],
  quirks: {
    hasOwnAbuse: true,
    // Its abuse address stands in a comment.
    relabel(lines) {
      for (const line of lines) {
        const [, label, value] = /^%+ (Registry Abuse Contact Email): (\S+)$/i.exec(line.text) ?? []
        if (label && value) Object.assign(line, { label, value, meaning: meaning('email', 'abuse') })
      }
    },
  },
} satisfies BuiltInRegistry
