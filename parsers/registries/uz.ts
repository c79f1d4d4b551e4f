import type { RegistryDefinition } from '../definition.js'

/** UZINFOCOM: a summary, and then contacts without labels. */
export default {
  servers: ['whois.cctld.uz'],
  checked: ['whois.cctld.uz'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Tashkent',
  closing: ['the whois server ver *'],
} satisfies RegistryDefinition
