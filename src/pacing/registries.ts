/**
 * What each registry is known to allow. A rate and its burst together stay within what it publishes, even where the
 * network brings two queries a tenth of a second closer together.
 */
import type { PacingLimits } from '../config/config.js'
import { allZones, zoneServer } from '../routing/iana.js'
import { BUILT_IN_SERVICES } from '../routing/services.js'

type Pace = Partial<Pick<PacingLimits, 'perSecond' | 'burst' | 'connections' | 'queue'>>

export interface KnownLimits extends Pace {
  persons?: PacingLimits['persons']
  /** Hosts with one operator share one limit. */
  operator?: string
  quotas?: [queries: number, seconds: number][]
}

const HOUR = 3600
const DAY = 86_400

/** 10 a second. */
const IDENTITY_DIGITAL: KnownLimits = { operator: 'identity-digital', perSecond: 7, burst: 3 }
const CENTRALNIC: KnownLimits = { operator: 'centralnic', quotas: [[1800, 900]] }
const FIVE_A_SECOND: Pace = { perSecond: 4.5, burst: 1 }

/** A TLD's WHOIS is run by whoever runs its RDAP service. */
const BY_RDAP_HOST = new Map([
  ['rdap.identitydigital.services', IDENTITY_DIGITAL],
  ['rdap.centralnic.com', CENTRALNIC],
  ['rdap.centralnicregistry.com', CENTRALNIC],
])

/** By zone, so that a limit follows its registry to a new host name. */
const BY_ZONE: [zones: string, limits: KnownLimits][] = [
  // 1 a second and one open connection.
  ['dk', { perSecond: 0.9, burst: 1, connections: 1 }],
  // 1 a second.
  ['nl', { perSecond: 0.9, burst: 1 }],
  ['uk', { ...FIVE_A_SECOND, quotas: [[1000, DAY]] }],
  ['fi', { ...FIVE_A_SECOND, quotas: [[10_000, DAY]] }],
  // 30 a minute.
  ['ru', { perSecond: 0.4, burst: 5 }],
  // 10 a minute.
  ['es', { perSecond: 0.1, burst: 3 }],
  // 10 a second.
  ['nz', { perSecond: 5, burst: 5 }],
  ['io ac sh me ag gi pr sc vc bz', IDENTITY_DIGITAL],
  ['uk.com co la pw', CENTRALNIC],
  // Known to throttle early, with no current figure.
  ['be lu cn eu de cz fr pl jp br pe ie my', { perSecond: 1, burst: 3, connections: 2 }],
  ['com', { perSecond: 20, burst: 40, connections: 16 }],
]

const BY_HOST: [host: string, limits: KnownLimits][] = [
  // Three connections an address. Of the persons, a hundredth is spared for a reply that holds more than was foreseen.
  ['whois.ripe.net', { connections: 3, persons: { count: 990, seconds: DAY } }],
  ['whois.afrinic.net', { persons: { count: 4950, seconds: DAY } }],
  // Reported, not published.
  [
    'whois.lacnic.net',
    {
      burst: 15,
      quotas: [
        [100, 300],
        [1000, HOUR],
      ],
    },
  ],
  // A registrar: 1 a second, and an unpublished number a day.
  ['whois.tucows.com', { perSecond: 0.9, burst: 1 }],
]

let table: Map<string | undefined, KnownLimits | undefined> | undefined

export function knownLimits(host: string): KnownLimits | undefined {
  table ??= new Map([
    ...allZones()
      .map(([zone, server]) => [server, BY_RDAP_HOST.get(BUILT_IN_SERVICES.operatorOf(zone))] as const)
      .filter(([, limits]) => limits),
    ...BY_ZONE.flatMap(([zones, limits]) => zones.split(' ').map((zone) => [zoneServer(zone), limits] as const)),
    ...BY_HOST,
  ])
  return table.get(host)
}
