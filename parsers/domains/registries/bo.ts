import type { BuiltInRegistry } from '../dialect/quirks.js'

/**
 * NIC Bolivia: Spanish labels under headings. For a free name it has been seen to send its footer alone. That says
 * nothing about the name, so it gives a 502.
 */
export default {
  servers: ['whois.nic.bo'],
  checked: ['whois.nic.bo'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'America/La_Paz',
  lang: 'es',
  labels: { 'Razon social': 'organization' },
  closing: ['whois.nic.bo solo acepta consultas *'],
  quirks: {
    parts: {
      // The sign is spelt out.
      email: (value) => (/^\S+ en \S+\.\w+$/.test(value) ? [['email', value.replace(' en ', '@')]] : undefined),
    },
  },
} satisfies BuiltInRegistry
