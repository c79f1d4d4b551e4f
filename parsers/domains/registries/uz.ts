import type { BuiltInRegistry } from '../dialect/quirks.js'

/** UZINFOCOM: a summary, and then contacts without labels. */
export default {
  servers: ['whois.cctld.uz'],
  checked: ['whois.cctld.uz'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Asia/Tashkent',
  closing: ['the whois server ver *'],
  unlabelled: ['registrant', 'administrative', 'technical', 'billing'],
  address: ['lines', 'country'],
} satisfies BuiltInRegistry
