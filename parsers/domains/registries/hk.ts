import { addressUntil, type BuiltInRegistry } from '../dialect/quirks.js'

/** HKIRC: labels under headings, day first. */
export default {
  servers: ['whois.hkirc.hk'],
  checked: ['whois.hkirc.hk'],
  queries: { domain: '{}' },
  layout: 'sections',
  timeZone: 'Asia/Hong_Kong',
  statusKinds: { harmless: ['The domain is protected by .HK Lock Service.'] },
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
  quirks: {
    relabel: addressUntil('country'),
    parts: {
      // "Registrar Contact Information: Email: ADDRESS Hotline: NUMBER".
      role(value, role) {
        const [, email, hotline] =
          (role === 'registrar' && /^e-?mail: *(\S+@\S+)(?: +hotline: *(.*))?$/i.exec(value)) || []
        if (!email) return undefined
        return hotline
          ? [
              ['email', email],
              ['phone', hotline],
            ]
          : [['email', email]]
      },
    },
  },
} satisfies BuiltInRegistry
