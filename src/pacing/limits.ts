/** Each host's limits. The configuration wins over the built-in ones, and in it a host's own entry over `"*"`. */
import { LRUCache } from 'lru-cache'
import type { PacingLimits } from '../config/config.js'
import type { Settings } from '../config/settings.js'
import { knownServiceLimits, sharedWithWhois } from './rdap-services.js'
import { type KnownLimits, knownLimits } from './registries.js'
import type { Limits, Quota } from './turn.js'

const USUAL = { perSecond: 5, burst: 10, connections: 4, queue: 100 }
const OWN_SERVER: KnownLimits = { perSecond: 200, burst: 200, connections: 32, queue: 1000 }

function toQuota(owner: string, of: Quota['of'], limit: number, seconds: number): Quota {
  return { id: `${owner}/${of}/${seconds}`, of, limit, seconds }
}

/** `host` names the group and the quotas, unless an operator does. */
function combine(host: string, known: KnownLimits, configured: Partial<PacingLimits>): Limits {
  const usual = { ...USUAL, ...known }
  const { perSecond, burst, connections, queue, quota, persons } = { ...usual, ...configured }
  const group = known.operator ?? host
  const builtIn = quota === undefined ? (known.quotas ?? []) : []
  const quotas = builtIn.map(([queries, seconds]) => toQuota(group, 'queries', queries, seconds))
  if (quota) quotas.push(toQuota(host, 'queries', quota.queries, quota.seconds))
  if (persons) quotas.push(toQuota(host, 'persons', persons.count, persons.seconds))
  if (group === host || perSecond >= usual.perSecond) return { group, perSecond, burst, connections, queue, quotas }
  // The group has one rate, and one host's lower rate must neither lift that nor slow the others.
  quotas.push({ ...toQuota(`${host}/rate`, 'queries', burst, burst / perSecond), isRate: true })
  return { group, perSecond: usual.perSecond, burst: Math.min(burst, usual.burst), connections, queue, quotas }
}

/** The most queries a second that the host is sent in the long run, quotas apart. */
export function ownRate({ perSecond, quotas }: Limits): number {
  const rate = quotas.find(({ isRate }) => isRate)
  return rate ? rate.limit / rate.seconds : perSecond
}

/** What pacing calls an RDAP service. Some hosts serve WHOIS too, and each protocol needs its own breaker. */
export function serviceName(host: string): string {
  return `rdap:${host}`
}

/** A registry's two services have a group each, so that one can stand in while the other throttles. */
export function limitsByHost(settings: Settings, protocol: 'whois' | 'rdap' = 'whois'): (host: string) => Limits {
  const { pacing, front, sampleNumbers, sampleZones = [], servers, rdapServers } = settings
  const own = [
    front?.server.host,
    sampleNumbers?.host,
    sampleNumbers && servers.get('example')?.host,
    ...sampleZones.map((zone) => rdapServers.get(zone)?.split('/')[2]),
  ]

  function limitsOf(host: string, isRdap: boolean): Limits {
    const twin = isRdap && !pacing?.has(host) && sharedWithWhois(host)
    if (twin) return limitsOf(twin, false)
    const given = ['*', host].flatMap((key) => Object.entries(pacing?.get(key) ?? {}))
    const configured = Object.fromEntries(given.filter(([, value]) => value !== undefined))
    const known = own.includes(host) ? OWN_SERVER : isRdap ? knownServiceLimits(host) : knownLimits(host)
    return combine(isRdap ? serviceName(host) : host, known ?? {}, configured)
  }

  const byHost = new LRUCache<string, Limits>({ max: 2000, memoMethod: (host) => limitsOf(host, protocol === 'rdap') })
  return (host) => byHost.memo(host)
}
