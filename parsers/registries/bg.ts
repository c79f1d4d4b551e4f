import type { RegistryDefinition } from '../definition.js'

/** Register.BG, for .bg and .бг: no dates and no contacts. */
export default {
  servers: ['whois.register.bg', 'whois.imena.bg'],
  checked: ['whois.register.bg'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Sofia',
  dateOrder: 'day-first',
  closing: ['* personal data is not published *'],
} satisfies RegistryDefinition
