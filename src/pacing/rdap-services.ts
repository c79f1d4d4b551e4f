/** What the registries' own RDAP services are known to allow. Most publish no figure. */
import type { KnownLimits } from './registries.js'

const SLOW: KnownLimits = { perSecond: 1, burst: 3, connections: 2 }
/** The figure of its WHOIS. Its answers say only that RDAP is limited too. */
const CENTRALNIC: KnownLimits = { operator: 'rdap:centralnic', quotas: [[1800, 900]] }
const VERISIGN: KnownLimits = { operator: 'rdap:verisign', perSecond: 20, burst: 40, connections: 16 }

const BY_HOST = new Map<string, KnownLimits>([
  // 10 a second.
  ['rdap.identitydigital.services', { perSecond: 7, burst: 3 }],
  ['rdap.centralnic.com', CENTRALNIC],
  ['rdap.centralnicregistry.com', CENTRALNIC],
  ['rdap.verisign.com', VERISIGN],
  ['tld-rdap.verisign.com', VERISIGN],
  // Seen to refuse the 11th of a burst, and to take 1 a second.
  ['pubapi.registry.google', { perSecond: 0.9, burst: 8 }],
  // Seen to throttle or to reset bursts, with no figure.
  ['rdap.gmoregistry.net', SLOW],
  ['rdap.nominet.uk', SLOW],
  ['rdap.sidn.nl', { perSecond: 0.9, burst: 1 }],
  ['rdap.denic.de', SLOW],
  // 10 a minute, as of 2016.
  ['rdap.lacnic.net', { burst: 5, quotas: [[10, 60]] }],
  [
    'rdap.norid.no',
    {
      quotas: [
        [10, 60],
        [300, 86_400],
      ],
    },
  ],
])

/** These count an address's personal objects over both protocols, so both share one set of limits. */
const WHOIS_TWINS = new Map([
  ['rdap.db.ripe.net', 'whois.ripe.net'],
  ['rdap.afrinic.net', 'whois.afrinic.net'],
])

export function knownServiceLimits(host: string): KnownLimits | undefined {
  return BY_HOST.get(host)
}

export function sharedWithWhois(host: string): string | undefined {
  return WHOIS_TWINS.get(host)
}
