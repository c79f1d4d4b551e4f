import type { RegistryDefinition } from '../definition.js'

/** Hostmaster and the zones under .ua: RPSL objects, each under a comment that gives its role. */
export default {
  servers: [
    'whois.ua',
    'whois.biz.ua',
    'whois.co.ua',
    'whois.pp.ua',
    'whois.in.ua',
    'whois.net.ua',
    'whois.lviv.ua',
    'whois.crimea.ua',
    'whois.sebastopol.ua',
    'whois.yalta.ua',
  ],
  checked: ['whois.ua'],
  queries: { domain: '{}', entity: '{}' },
  timeZone: 'Europe/Kyiv',
  labels: {
    registrar: 'registrar',
    'Glue Records': 'section',
    'abuse-postal': 'abuse.address',
    'abuse-postal-loc': 'abuse.localAddress',
  },
} satisfies RegistryDefinition
