import type { BuiltInRegistry } from '../dialect/quirks.js'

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
  layout: 'objects',
  timeZone: 'Europe/Kyiv',
  statusKinds: { harmless: ['OK-UNTIL'] },
  labels: {
    'Glue Records': 'section',
    'abuse-postal': 'abuse.address',
    'abuse-postal-loc': 'abuse.localAddress',
  },
  quirks: {
    parts: {
      // A registrar is named by its tag.
      role: (value, role) =>
        role === 'registrar' && /^[a-z]{2}\.[a-z\d-]+$/.test(value) ? [['handle', value]] : undefined,
      // Some zones give the expiry only here.
      status(value) {
        const time = /^ok-until (\d{14})$/i.exec(value)?.[1]
        return time
          ? [
              ['status', value],
              ['expires', time],
            ]
          : undefined
      },
    },
  },
} satisfies BuiltInRegistry
