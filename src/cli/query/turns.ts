/** Lets several queries go to their registries at once, and to each no faster than it takes them. */
import type { Settings } from '../../config/settings.js'
import type { LookupService } from '../../lookup/service.js'
import { limitsByHost, ownRate } from '../../pacing/limits.js'

export type Upstream = ReturnType<LookupService['firstAsked']>

/** `work` is told how long it may wait for the registry's turn. */
export type InTurn = <T>(upstream: Upstream, work: (extraWaitMs: number) => Promise<T>) => Promise<T>

/** Less than the back-off after a throttle, which a person would sooner be told of than sit out. */
const SPARE_MS = 10_000

export function turnTaker(settings: Settings): InTurn {
  const limitsOf = { whois: limitsByHost(settings, 'whois'), rdap: limitsByHost(settings, 'rdap') }
  /** By the group that shares a rate: the lookups that later ones wait for, the oldest first. */
  const latest = new Map<string, Promise<unknown>[]>()

  return (upstream, work) => {
    if (!upstream) return work(SPARE_MS)
    const limits = limitsOf[upstream.protocol](upstream.host)
    const { group, connections } = limits
    const perSecond = ownRate(limits)
    // More would only lengthen the queue, and the patience that it takes.
    const atOnce = Math.min(connections, Math.ceil(perSecond))
    const extraWaitMs = SPARE_MS + (2 * atOnce * 1000) / perSecond
    const running = latest.get(group) ?? []
    const before = running.length < atOnce ? undefined : running.shift()
    const result = Promise.allSettled([before]).then(() => work(extraWaitMs))
    latest.set(group, [...running, result])
    return result
  }
}
