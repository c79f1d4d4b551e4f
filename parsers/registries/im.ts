import type { RegistryDefinition } from '../definition.js'

/** The .im registry: headings with no blank lines, day first. */
export default {
  servers: ['whois.nic.im'],
  checked: ['whois.nic.im'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Isle_of_Man',
  dateOrder: 'day-first',
  labels: { 'Domain Managers': 'registrar' },
} satisfies RegistryDefinition
