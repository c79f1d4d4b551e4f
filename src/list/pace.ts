/** What a registry's limits mean for a number of names. */

import type { Settings } from '../config/settings.js'
import { count } from '../count.js'
import { windowMs } from '../pacing/ledger.js'
import { ownRate } from '../pacing/limits.js'
import type { Limits, Quota } from '../pacing/turn.js'
import type { Batch } from './plan.js'

const UNITS: [seconds: number, name: string][] = [
  [3600, 'hour'],
  [60, 'minute'],
]

export function duration(seconds: number): string {
  const [length, unit] = UNITS.find(([length]) => seconds >= 2 * length || seconds === length) ?? [1, 'second']
  return count(Math.round(seconds / length), unit)
}

/** How long the list stands still once it has spent the quota at the full rate. */
function standstillSeconds(quota: Quota, { perSecond, burst }: Limits): number {
  return windowMs(quota) / 1000 - Math.max(0, quota.limit - burst) / perSecond
}

function queryQuotas({ quotas }: Limits): Quota[] {
  return quotas.filter(({ of }) => of === 'queries')
}

/** The least time in which `wanted` queries can be sent. A quota that is not waited for ends the list early. */
export function leastSeconds(wanted: number, limits: Limits, maxWaitSeconds: number): number {
  const quotas = queryQuotas(limits)
  const ceilings = quotas.filter((quota) => standstillSeconds(quota, limits) > maxWaitSeconds).map(({ limit }) => limit)
  const sent = Math.min(wanted, ...ceilings)
  const atRate = (queries: number): number => Math.max(0, queries - limits.burst) / limits.perSecond
  const byQuota = quotas.map((quota) => {
    const windows = Math.max(0, Math.ceil(sent / quota.limit) - 1)
    return (windows * windowMs(quota)) / 1000 + atRate(sent - windows * quota.limit)
  })
  return Math.max(atRate(sent), ...byQuota)
}

/** Says so if a whole quota is less than the batch needs. */
export function quotaNotice({ host, limits, domains }: Batch, maxWaitSeconds: number): string | undefined {
  const short = queryQuotas(limits).filter(({ limit, isRate }) => !isRate && limit < domains.length)
  const final = short.filter((quota) => standstillSeconds(quota, limits) > maxWaitSeconds)
  const [quota] = (final.length > 0 ? final : short).sort((a, b) => a.limit - b.limit)
  if (!quota) return undefined
  const allowed = `The quota of ${host} is ${quota.limit} queries in ${duration(quota.seconds)}`
  const effect =
    final.length > 0
      ? `At least ${domains.length - quota.limit} cannot be asked there in this run.`
      : `They will take at least ${duration(leastSeconds(domains.length, limits, maxWaitSeconds))}.`
  return `${allowed}, and the list has ${domains.length} names for it. ${effect}`
}

/** Enough lookups at once to keep every connection busy, while others are at a registrar, but no long queue. */
export function lookupsAtOnce({ limits, hosts, domains }: Batch, { pacing, timeoutMs }: Settings): number {
  const connections = limits.connections * hosts.size
  const turnsInOneLookup = Math.ceil((ownRate(limits) * timeoutMs) / 1000)
  const wanted = pacing ? Math.min(2 * connections, limits.queue, turnsInOneLookup) : connections
  return Math.max(1, Math.min(wanted, domains.length))
}
