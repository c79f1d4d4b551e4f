import type { BuiltInRegistry } from '../dialect/quirks.js'

/** CNNIC: local times. */
export default {
  servers: ['whois.cnnic.cn', 'cwhois.cnnic.cn'],
  checked: ['whois.cnnic.cn', 'cwhois.cnnic.cn'],
  queries: { domain: '{}' },
  layout: 'pairs',
  timeZone: 'Asia/Shanghai',
  labels: { Registrant: 'registrant.name' },
  phrases: { reserved: ['the domain name you apply can not be registered online *'], invalid: ['invalid parameter *'] },
  closing: ['dnssec *'],
} satisfies BuiltInRegistry
