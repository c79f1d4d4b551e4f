/** Goes through one registry's names. Pacing gives the turns, and this waits out what pacing would refuse. */

import { ageOf } from '../cache/entry.js'
import type { Settings } from '../config/settings.js'
import type { LookupService } from '../lookup/service.js'
import { isPartial, lookUpSummary, type Summarised } from '../lookup/summary.js'
import { backOffSeconds } from '../pacing/back-off.js'
import { ownRate } from '../pacing/limits.js'
import type { Defer } from '../platform/platform.js'
import { Problem } from '../problem.js'
import { toFailure } from '../summary/summarise.js'
import type { Summary, SummaryFailure } from '../summary/types.js'
import { hasReply } from '../upstream/transcript.js'
import { duration, leastSeconds, lookupsAtOnce } from './pace.js'
import type { Batch } from './plan.js'

/** What the batches of one list share. */
export interface ListRun {
  service: LookupService
  settings: Settings
  defer?: Defer
  maxWaitSeconds: number
  /** Whether the list has been given up. */
  isStopped(): boolean
  /** Ends early when the list is given up. */
  sleep(ms: number): Promise<void>
  /** May add to a summary. `isPartial`: the registry's record lacks a part. */
  review?(summary: Summary, isPartial: boolean): Summary
  /** Undefined for a name whose domain has an entry of its own. */
  deliver(entry: Summary | SummaryFailure | undefined): Promise<void>
  notify(notice: string): void
}

/** A wait is stated in whole seconds. Its last one is spent in the queue, which gives the turn on time. */
const EARLY_MS = 1000
const MIN_SLEEP_MS = 250

/** Seconds after which asking again would do better, if a rate limit is what spoiled the answer. */
function retryAfter({ summary, answered }: Summarised): number | undefined {
  const problem = summary instanceof Problem ? summary : answered?.failure
  if (problem) return problem.status === 429 ? problem.details.retryAfter : undefined
  if (!answered?.entry.isReduced || (summary as Summary).noExpiryReason !== 'incomplete') return undefined
  // The reduced record stays in the cache for a short while.
  return Math.max(answered.entry.ttlSeconds - ageOf(answered.entry) + EARLY_MS / 1000, backOffSeconds(undefined))
}

export class BatchRun {
  private taken = 0
  private done = 0
  private readonly started = Date.now()
  /** When the registry first turned a name away, if it has answered none since. */
  private stalledSince: number | undefined
  private pausedUntil = 0
  private hasGivenUp = false
  private covered: Set<string> | undefined
  private readonly atOnce: number

  constructor(
    private readonly batch: Batch,
    private readonly run: ListRun,
  ) {
    this.atOnce = lookupsAtOnce(batch, run.settings)
  }

  async finish(): Promise<void> {
    await Promise.all(Array.from({ length: this.atOnce }, () => this.work()))
  }

  /** By the registry's limits, or by the pace so far if that is slower. */
  secondsLeft(now: number): number {
    const { limits, domains } = this.batch
    const { settings, maxWaitSeconds } = this.run
    const left = domains.length - this.done
    if (left === 0) return 0
    const elapsed = (now - this.started) / 1000
    const planned = settings.pacing ? leastSeconds(domains.length, limits, maxWaitSeconds) : 0
    const paused = Math.max(0, this.pausedUntil - now) / 1000
    const byLimits = settings.pacing ? paused + leastSeconds(left, limits, maxWaitSeconds) : paused
    const isSlower = this.done >= this.atOnce && elapsed > (planned * this.done) / domains.length
    return Math.max(planned - elapsed, byLimits, isSlower ? (elapsed / this.done) * left : 0)
  }

  private async work(): Promise<void> {
    const { domains } = this.batch
    while (this.taken < domains.length && !this.run.isStopped()) {
      const name = domains[this.taken++] as string
      const found = await this.lookUp(name)
      if (this.run.isStopped()) return
      this.done++
      await this.run.deliver(this.isRepeat(name, found.domain) ? undefined : this.entryOf(found))
    }
  }

  /** Where a registry has two depths, only its answer shows that a name is a host of another in the list. */
  private isRepeat(name: string, domain: string): boolean {
    if (name === domain) return false
    this.covered ??= new Set(this.batch.domains)
    return this.covered.has(domain) || !this.covered.add(domain)
  }

  private entryOf(found: Summarised): Summary | SummaryFailure {
    const { domain, summary } = found
    if (summary instanceof Problem) return toFailure(domain, summary)
    return this.run.review?.(summary, isPartial(found)) ?? summary
  }

  private async lookUp(domain: string): Promise<Summarised> {
    const { service, settings, defer, isStopped } = this.run
    // Time for the lookups ahead to have their turns, and for one of them to free a connection.
    const extraWaitMs = (1250 * this.atOnce) / ownRate(this.batch.limits) + settings.timeoutMs + 2 * EARLY_MS
    const client = { isGone: isStopped }
    let throttledSince: number | undefined
    for (;;) {
      const found = await lookUpSummary(service, domain, (question) => ({ question, defer, extraWaitMs, client }))
      const seconds = retryAfter(found)
      if (seconds === undefined) {
        this.stalledSince = undefined
        return found
      }
      this.stalledSince ??= Date.now()
      // One name may be throttled every time, while the others are answered.
      if (found.answered && hasReply(found.answered.entry.transcript)) throttledSince ??= Date.now()
      const since = Math.min(this.stalledSince, throttledSince ?? Number.POSITIVE_INFINITY)
      if (isStopped() || !(await this.waitOut(seconds, since)) || isStopped()) return found
    }
  }

  /** False if the wait would end too long after `since`. */
  private async waitOut(seconds: number, since: number): Promise<boolean> {
    const { settings, maxWaitSeconds, notify, sleep } = this.run
    const { host } = this.batch
    const now = Date.now()
    const until = now + 1000 * seconds
    if (until - since > 1000 * maxWaitSeconds) {
      if (!this.hasGivenUp)
        notify(`${host} cannot be asked for another ${duration(seconds)}. That is too long to wait, so its names fail.`)
      this.hasGivenUp = true
      return false
    }
    const isNews = now >= this.pausedUntil - EARLY_MS && until > this.pausedUntil + EARLY_MS / 2
    this.pausedUntil = Math.max(this.pausedUntil, until)
    if (isNews) notify(`${host} is at its limit. Waiting ${duration(seconds)} for it.`)
    await sleep(settings.pacing ? Math.max(MIN_SLEEP_MS, until - now - EARLY_MS) : until - now)
    return true
  }
}
