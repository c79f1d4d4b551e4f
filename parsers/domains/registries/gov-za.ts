import type { BuiltInRegistry } from '../dialect/quirks.js'

/** The .gov.za registry answers with the numbered form that the holder sent in. */
export default {
  servers: ['whois.gov.za'],
  checked: ['whois.gov.za'],
  noExpiry: ['whois.gov.za'],
  queries: { domain: '{}' },
  layout: 'pairs',
  labels: {
    'Department Name': 'registrant.organization',
    '2b. Postal Address': 'registrant.address',
    '2c. Postal Code': 'registrant.postalCode',
    '3c. Department': 'administrative.organization',
    '3d. Email': 'administrative.email',
    '3e. Postal Address': 'administrative.address',
    '3f. Postal Code': 'administrative.postalCode',
    '4c. Department': 'technical.organization',
    '4d. Email': 'technical.email',
    '4e. Postal Address': 'technical.address',
    '4f. Postal Code': 'technical.postalCode',
  },
  closing: ['end'],
} satisfies BuiltInRegistry
