/**
 * One server's rate, connections, queue, back-off and circuit breaker.
 * On Workers a timer dies with the request that set it, and a request can die at any point. So each waiter keeps its
 * own timer, and a connection is a lease that ends by itself.
 */
import type { PacingLimits } from '../config/config.js'
import { within } from '../deadline.js'
import type { Permit, Verdict } from './pacing.js'
import type { Fault } from './transport.js'

/** How long to stay away after a throttle that names no time. It doubles while throttles go on. */
const BACK_OFF_SECONDS = 30
const MAX_BACK_OFF_SECONDS = 900
/** A wait that a registry states is believed up to this. */
const MAX_STATED_SECONDS = 86_400
const FAILURES_TO_OPEN = 5
const OPEN_MS = 30_000
/** A turn that comes later than this share of the time left would leave too little for the exchange. */
const PATIENCE = 0.8
/** How long past its deadline a connection that was never given back still counts. */
export const LEASE_GRACE_MS = 1000

interface Waiter {
  limits: PacingLimits
  deadline: number
  giveUpAt: number
  expectedMs: number
  result?: Permit | Fault
  wake?(): void
}

/** What a lane knows that outlasts its connections. */
export interface LaneMemory {
  due: number
  pausedUntil: number
  strikes: number
  failures: number
  openUntil: number
}

export function refusal(outcome: 'busy' | 'down', waitMs: number): Fault {
  return { outcome, retryAfter: Math.max(1, Math.ceil(waitMs / 1000)) }
}

/** The latest time at which a query should still start. */
export function lastStart(now: number, deadline: number): number {
  return now + (deadline - now) * PATIENCE
}

/** Seconds to stay away after the `strikes`-th throttle in a row. */
export function backOffSeconds(stated: number | undefined, strikes = 1): number {
  if (stated !== undefined) return Math.min(Math.max(1, Math.ceil(stated)), MAX_STATED_SECONDS)
  return Math.min(BACK_OFF_SECONDS * 2 ** (strikes - 1), MAX_BACK_OFF_SECONDS)
}

export class Lane {
  private readonly queue: Waiter[] = []
  private readonly leases = new Set<{ endsAt: number }>()
  /** When the next query would be due at the sustained rate (the generic cell rate algorithm). */
  private due = 0
  private pausedUntil = 0
  private strikes = 0
  private failures = 0
  private openUntil = 0
  private meanMs = 0
  private lastStarted = 0

  constructor(memory?: LaneMemory) {
    Object.assign(this, memory)
  }

  get memory(): LaneMemory {
    const { due, pausedUntil, strikes, failures, openUntil } = this
    return { due, pausedUntil, strikes, failures, openUntil }
  }

  private get active(): number {
    return this.leases.size
  }

  async acquire(limits: PacingLimits, deadline: number): Promise<Permit | Fault> {
    this.advance()
    const now = Date.now()
    // Once the breaker's time is up, one query at a time probes the server.
    if (this.failures >= FAILURES_TO_OPEN && (now < this.openUntil || this.active > 0))
      return refusal('down', this.openUntil - now)
    if (this.queue.length === 0 && this.active < limits.connections && this.rateWait(limits, now) <= 0)
      return this.start(limits, now, deadline)
    const wait = this.expectedWait(limits, now)
    const giveUpAt = lastStart(now, deadline)
    if (this.queue.length >= limits.queue || now + wait > giveUpAt) return refusal('busy', wait)
    return this.wait({ limits, deadline, giveUpAt, expectedMs: wait })
  }

  /** Takes in how an exchange went, also one whose permit came from an earlier life of this lane. */
  report(verdict: Verdict, started: number = Date.now() - this.meanMs): void {
    this.learn(verdict, started)
    this.advance()
  }

  private async wait(waiter: Waiter): Promise<Permit | Fault> {
    this.queue.push(waiter)
    for (this.advance(); !waiter.result; this.advance()) {
      const woken = new Promise<void>((wake) => {
        waiter.wake = wake
      })
      await within(Math.ceil(this.nextChance(waiter) - Date.now()), woken, undefined)
    }
    return waiter.result
  }

  /** When a waiter should look again, if nothing wakes it. */
  private nextChance(waiter: Waiter): number {
    const now = Date.now()
    const { limits, giveUpAt } = waiter
    const ahead = this.queue.indexOf(waiter)
    const wait = this.rateWait(limits, now, ahead)
    if (wait > 0 || (ahead === 0 && this.active < limits.connections)) return Math.min(giveUpAt, now + wait)
    return Math.min(giveUpAt, ...[...this.leases].map(({ endsAt }) => endsAt))
  }

  private rateWait({ perSecond, burst }: PacingLimits, now: number, ahead = 0): number {
    const interval = 1000 / perSecond
    const start = Math.max(now, this.pausedUntil)
    return Math.max(start, Math.max(this.due, start) + (ahead - burst + 1) * interval) - now
  }

  private expectedWait(limits: PacingLimits, now: number): number {
    const rounds = Math.floor((this.queue.length + this.active) / limits.connections)
    const stalledMs = this.active >= limits.connections ? now - this.lastStarted : 0
    return Math.max(this.rateWait(limits, now, this.queue.length), rounds * Math.max(this.meanMs, stalledMs))
  }

  private start(limits: PacingLimits, now: number, deadline: number): Permit {
    const lease = { endsAt: deadline + LEASE_GRACE_MS }
    this.leases.add(lease)
    this.lastStarted = now
    this.due = Math.max(this.due, now) + 1000 / limits.perSecond
    return {
      release: (verdict) => {
        this.leases.delete(lease)
        this.report(verdict, now)
        return undefined
      },
    }
  }

  private learn({ kind, retryAfter }: Verdict, started: number): void {
    if (kind === 'unused') return
    const now = Date.now()
    if (kind === 'failed') {
      if (++this.failures < FAILURES_TO_OPEN) return
      this.openUntil = now + OPEN_MS
      this.turnAway(() => true, refusal('down', OPEN_MS))
      return
    }
    this.failures = 0
    this.meanMs = this.meanMs === 0 ? now - started : 0.8 * this.meanMs + 0.2 * (now - started)
    // Queries that were already under way when the pause began say nothing new.
    if (now < this.pausedUntil) return
    this.strikes = kind === 'throttled' ? this.strikes + 1 : 0
    if (kind === 'answered') return
    this.pausedUntil = now + 1000 * backOffSeconds(retryAfter, this.strikes)
    this.turnAway((waiter) => waiter.giveUpAt < this.pausedUntil, refusal('busy', this.pausedUntil - now))
  }

  private settle(waiter: Waiter, result: Permit | Fault): void {
    this.queue.splice(this.queue.indexOf(waiter), 1)
    waiter.result = result
    waiter.wake?.()
  }

  private turnAway(isAffected: (waiter: Waiter) => boolean, fault?: Fault): void {
    for (const waiter of this.queue.filter(isAffected)) this.settle(waiter, fault ?? refusal('busy', waiter.expectedMs))
  }

  private advance(): void {
    const now = Date.now()
    for (const lease of this.leases) if (lease.endsAt <= now) this.leases.delete(lease)
    this.turnAway((waiter) => waiter.giveUpAt <= now)
    for (let next = this.queue[0]; next && this.active < next.limits.connections; next = this.queue[0]) {
      if (this.rateWait(next.limits, now) > 0) {
        // It may have gone to sleep for want of a connection, and must now set its timer by the rate.
        next.wake?.()
        return
      }
      this.settle(next, this.start(next.limits, now, next.deadline))
    }
  }
}
