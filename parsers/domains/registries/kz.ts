import type { BuiltInRegistry } from '../dialect/quirks.js'

/** KazNIC: dotted leaders under headings. */
export default {
  servers: ['whois.nic.kz'],
  checked: ['whois.nic.kz'],
  noExpiry: ['whois.nic.kz'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Asia/Almaty',
  statusKinds: { harmless: ['Normal state'] },
  labels: { 'Current Registar': 'registrar', 'Last modified': 'domain.changed' },
  closing: ['current registar *'],
} satisfies BuiltInRegistry
