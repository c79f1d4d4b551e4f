/** Each server's default pace. A rate and its burst together stay within what the registry publishes. */
import type { PacingLimits } from '../config/config.js'
import type { Settings } from '../config/settings.js'
import { zoneServer } from '../routing/iana.js'

const USUAL: PacingLimits = { perSecond: 5, burst: 10, connections: 4, queue: 100 }
const OWN_SERVER: PacingLimits = { perSecond: 200, burst: 200, connections: 32, queue: 1000 }

/** By zone, so that a limit follows its registry to a new host name. */
const BY_ZONE: [zones: string, limits: Partial<PacingLimits>][] = [
  // 1 a second and one open connection.
  ['dk', { perSecond: 1, burst: 1, connections: 1 }],
  // 1 a second.
  ['nl', { perSecond: 1, burst: 1 }],
  // 5 a second, and 1,000 in 24 hours.
  ['uk', { perSecond: 0.0115, burst: 5 }],
  // 5 a second, and 10,000 a day.
  ['fi', { perSecond: 0.115, burst: 5 }],
  // 30 a minute.
  ['ru', { perSecond: 0.4, burst: 5 }],
  // 10 a minute.
  ['es', { perSecond: 0.1, burst: 3 }],
  // 10 a second.
  ['nz io ac sh me ag gi pr sc vc bz', { perSecond: 5, burst: 5 }],
  // CentralNic: 1,800 in 15 minutes.
  ['uk.com', { perSecond: 1.9, burst: 10 }],
  // Known to throttle early, with no current figure.
  ['be lu cn eu de cz fr pl jp br pe ie my', { perSecond: 1, burst: 3, connections: 2 }],
  ['com', { perSecond: 20, burst: 40, connections: 16 }],
]

const BY_HOST: [host: string, limits: Partial<PacingLimits>][] = [
  // Three connections an address.
  ['whois.ripe.net', { connections: 3 }],
  // Reported, not published: 100 in 5 minutes and 1,000 an hour.
  ['whois.lacnic.net', { perSecond: 0.27, burst: 15 }],
]

/** The configuration wins over the built-in limits, and in it a host's own entry over `"*"`. */
export function limitsByHost({ pacing, front, sampleNumbers, servers }: Settings): (host: string) => PacingLimits {
  let builtIn: Map<string | undefined, Partial<PacingLimits>> | undefined
  const own = [front?.server.host, sampleNumbers?.host, sampleNumbers && servers.get('example')?.host]
  return (host) => {
    builtIn ??= new Map([
      ...BY_ZONE.flatMap(([zones, limits]) => zones.split(' ').map((zone) => [zoneServer(zone), limits] as const)),
      ...BY_HOST,
    ])
    return {
      ...USUAL,
      ...(own.includes(host) ? OWN_SERVER : builtIn.get(host)),
      ...pacing?.get('*'),
      ...pacing?.get(host),
    }
  }
}
