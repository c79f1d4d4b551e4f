import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Identity Digital: ICANN's layout. A retired gTLD gets "TLD is not supported". */
export default {
  servers: [
    'whois.nic.ac',
    'whois.nic.ag',
    'whois.nic.ai',
    'whois.nic.bm',
    'whois.nic.io',
    'whois.nic.me',
    'whois.nic.mn',
    'whois.nic.sc',
    'whois.nic.sh',
    'whois.nic.pr',
    'whois.identitydigital.services',
    'whois.afilias-srs.net',
    'whois.mn',
  ],
  checked: [
    'whois.nic.ac',
    'whois.nic.ag',
    'whois.nic.ai',
    'whois.nic.io',
    'whois.nic.me',
    'whois.nic.mn',
    'whois.nic.sh',
    'whois.nic.pr',
    'whois.identitydigital.services',
  ],
  queries: { domain: '{}', nameserver: 'nameserver {}' },
  layout: 'pairs',
  closing: ['last update of whois database *'],
} satisfies BuiltInRegistry
