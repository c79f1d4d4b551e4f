import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Nominet: values on the line below their label. */
export default {
  servers: ['whois.nic.uk'],
  checked: ['whois.nic.uk'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Europe/London',
  unlabelled: ['registrant'],
  labels: { "Registrant's address": 'registrant.address', 'Trading as': 'unmapped' },
  statuses: {
    'Registered until expiry date.': ['active'],
    'Renewal required.': [],
    '*** This registration has been SUSPENDED. ***': ['inactive'],
    'Registration request being processed.': ['pending create'],
    'No longer required': [],
  },
  statusKinds: {
    suspended: ['*** This registration has been SUSPENDED. ***'],
    lapsing: ['No longer required', 'Renewal required.'],
    harmless: ['Registered until renewal date.', 'Renewal request being processed.', 'No registration status listed.'],
  },
  // Not `notServed`, whose way round is Nominet's RDAP service, which would call the name free.
  phrases: { invalid: ['* nominet is not the registry for this domain name'] },
  closing: ['whois lookup made at *'],
  quirks: {
    parts: {
      // A registrar's tag follows its name.
      text(value, role) {
        const [, name, tag] = (role === 'registrar' && /^(.*\S) \[Tag = ([^\]]+)\]$/.exec(value)) || []
        return name && tag
          ? [
              ['name', name],
              ['handle', tag],
            ]
          : undefined
      },
    },
  },
} satisfies BuiltInRegistry
