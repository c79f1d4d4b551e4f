import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Register.BG, for .bg and .бг: no dates and no contacts. */
export default {
  servers: ['whois.register.bg', 'whois.imena.bg'],
  checked: ['whois.register.bg'],
  noExpiry: ['whois.register.bg', 'whois.imena.bg'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/Sofia',
  dateOrder: 'day-first',
  closing: ['* personal data is not published *'],
  unlabelled: ['registrant', 'administrative', 'technical'],
} satisfies BuiltInRegistry
