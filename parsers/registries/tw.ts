import type { RegistryDefinition } from '../definition.js'

/** TWNIC: indented contacts without labels, and dates in sentences. */
export default {
  servers: ['whois.twnic.net.tw'],
  checked: ['whois.twnic.net.tw'],
  queries: { domain: '{}' },
  encoding: 'big5',
  timeZone: 'Asia/Taipei',
  closing: ['registration service provider *'],
} satisfies RegistryDefinition
