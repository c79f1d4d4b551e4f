import type { RegistryDefinition } from '../definition.js'

/** Nominet: values on the line below their label. */
export default {
  servers: ['whois.nic.uk'],
  checked: ['whois.nic.uk'],
  queries: { domain: '{}' },
  timeZone: 'Europe/London',
  labels: { "Registrant's address": 'registrant.address' },
  statuses: {
    'Registered until expiry date.': ['active'],
    'Renewal required.': [],
    '*** This registration has been SUSPENDED. ***': ['inactive'],
    'Registration request being processed.': ['pending create'],
    'No longer required': [],
  },
  closing: ['whois lookup made at *'],
} satisfies RegistryDefinition
