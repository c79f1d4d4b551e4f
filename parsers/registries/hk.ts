import type { RegistryDefinition } from '../definition.js'

/** HKIRC: labels under headings, day first. */
export default {
  servers: ['whois.hkirc.hk'],
  checked: ['whois.hkirc.hk'],
  queries: { domain: '{}' },
  timeZone: 'Asia/Hong_Kong',
  dateOrder: 'day-first',
  lang: 'zh',
  labels: {
    'Company English Name': 'organization',
    'Company Chinese name': 'localOrganization',
    'Holder English Name': 'name',
    'Holder Chinese Name': 'localName',
    // It can follow the domain's dates, where a handle would be taken for the domain's.
    'Account Name': 'unmapped',
    'Domain Prohibit Status': 'domain.status',
    'Inactive variants': 'unmapped',
    'Bundled Domain Name': 'variant',
    'CDN Variant / Punycode': 'variant',
  },
  phrases: { reserved: ['this domain is currently not available for registration *'] },
  closing: ['whois terms of use'],
} satisfies RegistryDefinition
