/** Decides when each name of a list is asked: a few at a time for each TLD, and again after a 429. */
import type { Summary, SummaryFailure } from '../../summary/types.js'
import type { SummaryReply } from './ask-summary.js'

/** A browser has six connections to a host. One is left for a lookup by hand. */
const MAX_OPEN = 5
const MAX_OPEN_FOR_TLD = 2
/** A TLD gets its second request only below this many, so that slow registries leave room for the others. */
const SPARE_BELOW = 3
const MAX_WAIT_MS = 300_000

export interface QueueOptions {
  ask(name: string, signal: AbortSignal): Promise<SummaryReply>
  onAnswer(name: string, entry: Summary | SummaryFailure): void
  /** A name was sent, or began or ceased to wait. */
  onChange(): void
}

/** A rate limit: a registry's, or the gateway's own for this client. */
interface Limit {
  pausedUntil: number
  /** When it first turned a name away, if it has let none through since. */
  stalledSince?: number
}

interface TldQueue extends Limit {
  names: string[]
  open: number
}

function tldOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1)
}

export class Queue {
  /** The TLD that was asked longest ago is first. */
  private readonly tlds = new Map<string, TldQueue>()
  private readonly client: Limit = { pausedUntil: 0 }
  private readonly open = new Set<string>()
  /** Keeps a name from waiting for ever while the others of its TLD are answered. */
  private readonly refusedSince = new Map<string, number>()
  private readonly stopper = new AbortController()
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(
    names: string[],
    private readonly options: QueueOptions,
  ) {
    for (const name of names) {
      const tld = this.tlds.get(tldOf(name)) ?? { names: [], open: 0, pausedUntil: 0 }
      this.tlds.set(tldOf(name), tld)
      tld.names.push(name)
    }
    this.fill()
  }

  isOpen(name: string): boolean {
    return this.open.has(name)
  }

  /** Until when a name that is not open must wait, and for whose limit. */
  waitOf(name: string): { until: number; isRegistry: boolean } | undefined {
    const registry = this.tlds.get(tldOf(name))?.pausedUntil ?? 0
    const until = Math.max(registry, this.client.pausedUntil)
    return until > Date.now() ? { until, isRegistry: until === registry } : undefined
  }

  stop(): void {
    this.stopper.abort()
    clearTimeout(this.timer)
  }

  private fill(): void {
    const now = Date.now()
    const readyAt = (tld: TldQueue): number => Math.max(tld.pausedUntil, this.client.pausedUntil)
    for (let held = 0; held < MAX_OPEN_FOR_TLD; held++) {
      for (const [key, tld] of [...this.tlds]) {
        if (this.open.size >= (held === 0 ? MAX_OPEN : SPARE_BELOW)) break
        const name = tld.open === held && readyAt(tld) <= now ? tld.names.shift() : undefined
        if (name === undefined) continue
        this.tlds.delete(key)
        this.tlds.set(key, tld)
        void this.send(name, tld)
      }
    }
    clearTimeout(this.timer)
    const paused = [...this.tlds.values()].filter((tld) => tld.names.length > 0 && readyAt(tld) > now)
    if (paused.length > 0) this.timer = setTimeout(() => this.wake(), Math.min(...paused.map(readyAt)) - now)
  }

  private wake(): void {
    this.fill()
    this.options.onChange()
  }

  private async send(name: string, tld: TldQueue): Promise<void> {
    const { ask } = this.options
    const { signal } = this.stopper
    tld.open++
    this.open.add(name)
    const { entry, retryAfter, isRefusal } = await ask(name, signal)
    if (signal.aborted) return
    tld.open--
    this.open.delete(name)
    if (!isRefusal) this.client.stalledSince = undefined
    if (retryAfter === undefined) {
      tld.stalledSince = undefined
      this.finish(name, entry, isRefusal)
    } else if (this.pause(name, isRefusal ? this.client : tld, retryAfter)) this.putBack(name, tld)
    else this.finish(name, entry, isRefusal)
    this.wake()
  }

  /** Behind those that were turned away before it, or the same name would lose every turn. */
  private putBack(name: string, { names }: TldQueue): void {
    const place = names.findIndex((other) => !this.refusedSince.has(other))
    names.splice(place < 0 ? names.length : place, 0, name)
  }

  /** After a refusal the rest fail unasked, since wrong tokens can lock a client out. */
  private finish(name: string, entry: Summary | SummaryFailure, isRefusal = false): void {
    const { onAnswer } = this.options
    onAnswer(name, entry)
    if (!isRefusal) return
    for (const { names } of this.tlds.values())
      for (const domain of names.splice(0)) onAnswer(domain, { ...entry, domain })
  }

  /** False if the wait, with those before it, is too long. */
  private pause(name: string, limit: Limit, seconds: number): boolean {
    const now = Date.now()
    const until = now + 1000 * seconds
    limit.stalledSince ??= now
    const since = this.refusedSince.get(name) ?? limit.stalledSince
    this.refusedSince.set(name, since)
    if (until - since > MAX_WAIT_MS) return false
    limit.pausedUntil = Math.max(limit.pausedUntil, until)
    return true
  }
}
