/** Memory, then the platform's tiers, then the registry: once, however many clients are waiting. */
import { LRUCache } from 'lru-cache'
import type { CacheOptions } from '../config/config.js'
import { within } from '../deadline.js'
import type { Result } from '../lookup/fetcher.js'
import type { CacheResult, Defer, Store } from '../platform.js'
import { Problem } from '../problem.js'
import { decodeTranscript, encodeTranscript, STORE_PREFIX, type Transcript } from '../whois/transcript.js'
import { type Entry, isFresh, secondsLeft, sizeOf, toEntry } from './entry.js'

/** How one key is filled. */
export interface Origin {
  deadline: number
  fetch(): Promise<Entry>
  replay(transcript: Transcript): Promise<Result | undefined>
  defer?: Defer
}

export interface Obtained {
  entry: Entry
  source: CacheResult
  /** The failure that a stale entry stands in for. */
  failure?: Problem
}

const STORE_TIMEOUT_MS = 500
/** Lets the lookup that is waited for end by its own deadline first. */
const GRACE_MS = 250

export class Cache {
  private readonly memory: LRUCache<string, Entry>
  private readonly flights = new Map<string, { deadline: number; work: Promise<Obtained> }>()

  constructor(
    private readonly options: CacheOptions,
    private readonly stores: Store[] = [],
  ) {
    this.memory = new LRUCache({ maxSize: options.maxBytes })
  }

  fresh(key: string, now?: number): Entry | undefined {
    const entry = this.memory.get(key)
    return entry && isFresh(entry, now) ? entry : undefined
  }

  /** To be called when an entry has gained a response, so that it is weighed again. */
  grew(key: string, entry: Entry): void {
    if (this.memory.peek(key) !== entry) return
    this.memory.delete(key)
    this.memory.set(key, entry, { size: sizeOf(entry) })
  }

  async obtain(key: string, origin: Origin): Promise<Obtained> {
    const entry = this.fresh(key)
    if (entry) return { entry, source: 'hit' }
    const now = Date.now()
    const flight = this.flights.get(key)
    // On Workers a lookup can die with the request that began it, so no flight is waited for beyond its time.
    if (flight && now < flight.deadline + GRACE_MS) {
      const shared = await within(flight.deadline + GRACE_MS - now, flight.work, undefined)
      if (shared) return shared.source === 'miss' ? { ...shared, source: 'collapsed' } : shared
    }
    const work = this.fill(key, origin).finally(() => {
      if (this.flights.get(key)?.work === work) this.flights.delete(key)
    })
    this.flights.set(key, { deadline: origin.deadline, work })
    origin.defer?.(work.catch(() => {}))
    return work
  }

  private async fill(key: string, origin: Origin): Promise<Obtained> {
    let old = this.memory.get(key)
    for (const [index, store] of this.stores.entries()) {
      const entry = await this.read(store, key, origin)
      if (entry && isFresh(entry)) {
        this.keep(key, entry, this.stores.slice(0, index), origin.defer)
        return { entry, source: 'shared' }
      }
      if (entry && entry.transcript.fetchedAt > (old?.transcript.fetchedAt ?? 0)) old = entry
    }
    const entry = await origin.fetch()
    const failure = entry.problem?.isOutage ? entry.problem : undefined
    if (failure && old && !old.problem && secondsLeft(old, this.options) > 0)
      return { entry: old, source: 'stale', failure }
    if (!failure) this.keep(key, entry, this.stores, origin.defer)
    return { entry, source: 'miss' }
  }

  private async read(store: Store, key: string, origin: Origin): Promise<Entry | undefined> {
    const patience = Math.min(STORE_TIMEOUT_MS, (origin.deadline - Date.now()) / 4)
    const bytes = await within(
      patience,
      attempt(() => store.get(STORE_PREFIX + key)),
      undefined,
    )
    const transcript = bytes && decodeTranscript(bytes)
    const result = transcript && (await origin.replay(transcript))
    const isAnswer = result && (!(result instanceof Problem) || result.status === 404)
    return isAnswer ? toEntry(transcript, result, this.options) : undefined
  }

  private keep(key: string, entry: Entry, stores: Store[], defer?: Defer): void {
    const seconds = secondsLeft(entry, this.options)
    if (seconds > 0) this.memory.set(key, entry, { size: sizeOf(entry) })
    else this.memory.delete(key)
    // A 404 is written even if it is not to be cached, so that it displaces the record that it outdates.
    const isWorthWriting = seconds > 0 || (entry.problem?.status === 404 && entry.transcript.exchanges.length > 0)
    if (stores.length === 0 || !isWorthWriting) return
    const bytes = encodeTranscript(entry.transcript)
    const writes = Promise.all(
      stores.map((store) => attempt(() => store.put(STORE_PREFIX + key, bytes, Math.max(1, seconds)))),
    )
    defer?.(writes)
  }
}

/** A failing tier is a missing tier. */
async function attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work()
  } catch {
    return undefined
  }
}
