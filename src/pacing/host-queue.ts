/**
 * Hands out the turns of one operator. Its hosts share the rate, the queue and the back-off. Each has its own
 * connections and breaker, so that one that hangs or dies holds up no other.
 * On Workers a timer dies with the request that set it, so each waiter keeps its own.
 */
import { within } from '../deadline.js'
import { Breaker, type BreakerMemory } from './breaker.js'
import { SteadyClock } from './clock.js'
import { Connections } from './connections.js'
import { FairQueue } from './fair-queue.js'
import { learnPace, newPace, type PaceMemory, rateWait, spendTurn } from './pace.js'
import { type QuotaStore, Quotas } from './quotas.js'
import { MAX_WAIT_SHARE, type Permit, type Refusal, refusal, type TurnRequest, type Verdict } from './turn.js'

/** In place of `MAX_WAIT_SHARE`, while a host's breaker is in doubt. */
const MAX_WAIT_SHARE_IN_DOUBT = 0.05
/** A waiter whose turn came just in time does not lose it to a timer that fires this much late. */
const LATE_TIMER_MS = 50

interface HostState {
  connections: Connections
  breaker: Breaker
}

interface Waiter extends TurnRequest {
  since: number
  expectedMs: number
  result?: Permit | Refusal
  wake?(): void
}

/** Every member is named, because the queue is scanned often, and objects of one shape are much faster to scan. */
function toWaiter(request: TurnRequest, since: number, expectedMs: number): Waiter {
  const { host, limits, deadline, cost, client, isAbandoned } = request
  return { host, limits, deadline, cost, client, isAbandoned, since, expectedMs, result: undefined, wake: undefined }
}

/** What a queue knows that outlasts its connections, besides its quotas. */
export interface HostQueueMemory extends PaceMemory {
  breakers?: [host: string, memory: BreakerMemory][]
}

export class HostQueue {
  private readonly queue = new FairQueue<Waiter>()
  private readonly hosts = new Map<string, HostState>()
  private readonly quotas: Quotas
  private readonly pace: PaceMemory
  private readonly clock = new SteadyClock()
  /** The waiter that only the rate holds back. */
  private first: Waiter | undefined

  constructor(memory?: HostQueueMemory, store?: QuotaStore) {
    const { due, pausedUntil, strikes } = memory ?? newPace()
    this.pace = { due, pausedUntil, strikes }
    for (const [host, breaker] of memory?.breakers ?? []) this.hostOf(host).breaker.memory = breaker
    this.quotas = new Quotas(store)
  }

  get memory(): HostQueueMemory {
    const breakers: HostQueueMemory['breakers'] = []
    for (const [host, { breaker }] of this.hosts) if (breaker.memory) breakers.push([host, breaker.memory])
    return { ...this.pace, breakers }
  }

  async acquire(asked: TurnRequest): Promise<Permit | Refusal> {
    const now = this.clock.now()
    const { offset } = this.clock
    const request = offset === 0 ? asked : { ...asked, deadline: asked.deadline + offset }
    this.advance(now)
    const { host, limits, client } = request
    const { breaker, connections } = this.hostOf(host)
    const downMs = breaker.openForMs(now, connections.count(now))
    if (downMs !== undefined) return refusal('down', downMs)
    if (!this.first && this.isReady(request, now) && rateWait(this.pace, limits, now) <= 0) {
      const permit = this.start(request, now)
      // This query used up the burst, so its client goes to the back of the fair queue.
      if (rateWait(this.pace, limits, now) > 0) this.queue.hadTurn(client)
      return permit
    }

    const waiter = toWaiter(request, now, this.expectedWait(request, now))
    if (now + waiter.expectedMs > this.giveUpAt(waiter)) return refusal('busy', waiter.expectedMs)
    const rivals = this.queue.items.filter((other) => other.host === host)
    if (rivals.length >= limits.queue) {
      const displaced = this.queue.displaced(client, rivals)
      if (!displaced) return refusal('busy', waiter.expectedMs)
      this.settle(displaced, refusal('busy', displaced.expectedMs))
    }
    return this.wait(waiter)
  }

  /** Takes in how an exchange went, also one whose permit came from an earlier life of this queue. */
  report(host: string, verdict: Verdict): void {
    const now = this.clock.now()
    const { breaker } = this.hostOf(host)
    breaker.learn(verdict, now)
    const downMs = breaker.openForMs(now, 0)
    if (downMs !== undefined) this.turnAway((waiter) => waiter.host === host, refusal('down', downMs))
    if (learnPace(this.pace, verdict, now)) {
      const { pausedUntil } = this.pace
      this.turnAway((waiter) => this.giveUpAt(waiter) < pausedUntil, refusal('busy', pausedUntil - now))
    }
    this.advance(now)
  }

  private hostOf(name: string): HostState {
    let host = this.hosts.get(name)
    if (!host) {
      host = { connections: new Connections(), breaker: new Breaker() }
      this.hosts.set(name, host)
    }
    return host
  }

  private giveUpAt({ host, since, deadline }: Waiter): number {
    return since + (deadline - since) * (this.hostOf(host).breaker.isInDoubt ? MAX_WAIT_SHARE_IN_DOUBT : MAX_WAIT_SHARE)
  }

  private hasConnection({ host, limits }: TurnRequest, now: number): boolean {
    return this.hostOf(host).connections.count(now) < limits.connections
  }

  /** Whether nothing but the rate can hold the request back. */
  private isReady(request: TurnRequest, now: number): boolean {
    return this.hasConnection(request, now) && this.quotas.wait(request, now) <= 0
  }

  private expectedWait(request: TurnRequest, now: number): number {
    const { host, limits, client } = request
    const rivals = this.queue.items.filter((other) => other.host === host || this.isReady(other, now))
    const ahead = this.queue.ahead(client, rivals)
    const atHost = ahead.filter((other) => other.host === host)
    return Math.max(
      rateWait(this.pace, limits, now, ahead.length),
      this.quotas.wait(request, now, ahead),
      this.hostOf(host).connections.expectedWait(limits.connections, atHost.length, now),
    )
  }

  private async wait(waiter: Waiter): Promise<Permit | Refusal> {
    this.queue.add(waiter)
    for (this.advance(this.clock.now()); !waiter.result; this.advance(this.clock.now())) {
      const woken = new Promise<void>((wake) => {
        waiter.wake = wake
      })
      const now = this.clock.now()
      await within(Math.ceil(Math.min(this.giveUpAt(waiter) - now, this.sleepMs(waiter, now))), woken, undefined)
    }
    return waiter.result
  }

  /** How long until a waiter should look again, if nothing wakes it. */
  private sleepMs(waiter: Waiter, now: number): number {
    if (!this.hasConnection(waiter, now)) return this.hostOf(waiter.host).connections.firstEnd - now
    const quotaMs = this.quotas.wait(waiter, now)
    if (quotaMs > 0) return quotaMs
    if (!this.first || waiter === this.first) return rateWait(this.pace, waiter.limits, now)
    // The first waiter's timer may have died with its request.
    return rateWait(this.pace, this.first.limits, now, 1 + this.queue.items.indexOf(waiter))
  }

  private start(request: TurnRequest, now: number): Permit {
    const { host, limits, deadline } = request
    const close = this.hostOf(host).connections.open(now, deadline)
    const correct = limits.quotas.length > 0 ? this.quotas.spend(request, now) : undefined
    spendTurn(this.pace, limits, now)
    return {
      release: (verdict) => {
        const ended = this.clock.now()
        close(verdict.kind === 'answered', ended)
        if (verdict.cost) correct?.(verdict.cost, ended)
        this.report(host, verdict)
        return undefined
      },
    }
  }

  private settle(waiter: Waiter, result: Permit | Refusal): void {
    this.queue.remove(waiter)
    waiter.result = result
    waiter.wake?.()
  }

  private turnAway(isAffected: (waiter: Waiter) => boolean, answer?: Refusal): void {
    for (const waiter of this.queue.items.filter(isAffected))
      this.settle(waiter, answer ?? refusal('busy', waiter.expectedMs))
  }

  private advance(now: number): void {
    this.first = undefined
    if (this.queue.items.length === 0) return
    this.turnAway((waiter) => this.giveUpAt(waiter) + LATE_TIMER_MS < now || waiter.isAbandoned?.() === true)
    const next = (): Waiter | undefined => this.queue.next((waiter) => this.isReady(waiter, now))
    for (let waiter = next(); waiter && rateWait(this.pace, waiter.limits, now) <= 0; waiter = next()) {
      this.queue.hadTurn(waiter.client)
      this.settle(waiter, this.start(waiter, now))
    }
    this.turnAway((waiter) => this.giveUpAt(waiter) <= now)
    this.first = next()
    // It may have gone to sleep behind others or for want of a connection, and must now set its timer by the rate.
    this.first?.wake?.()
  }
}
