/** Memory, then the platform's tiers, then the registry: once, however many clients are waiting. */
import { LRUCache } from 'lru-cache'
import type { CacheOptions } from '../config/config.js'
import { within } from '../deadline.js'
import type { CacheResult, Client, Defer, Store } from '../platform/platform.js'
import { Problem } from '../problem.js'
import type { Result } from '../upstream/result.js'
import { isFetched, type Transcript } from '../upstream/transcript.js'
import { type Entry, isFresh, isFromTheFuture, isStatedAbsence, secondsLeft, sizeOf, toEntry } from './entry.js'
import { Flight } from './flight.js'
import { type Findings, Tiers } from './tiers.js'

/** How one key is filled. */
export interface Origin {
  deadline: number
  /** Whether the registry's own RDAP service may be fetched from. If not, an entry that came from there is a miss. */
  fetches: boolean
  fetch(isAbandoned: () => boolean): Promise<Entry>
  replay(transcript: Transcript): Promise<Result | undefined>
  client?: Client
  defer?: Defer
}

export interface Obtained {
  entry: Entry
  source: CacheResult
  /** The failure that a stale entry stands in for. */
  failure?: Problem
  /** Pacing had no turn for the client that led the lookup. */
  hadNoTurn?: boolean
}

const STORE_TIMEOUT_MS = 500
/** For a second look at the tiers, which may come after the deadline. */
const SECOND_LOOK_MS = 100
/** Lets the lookup that is waited for end by its own deadline first. */
const GRACE_MS = 250

function flightKey(key: string, { fetches }: Origin): string {
  return fetches ? `+${key}` : key
}

/** A query has one entry, whichever upstream answered, so that an absence at either outdates the other's record. */
export class Cache {
  private readonly memory: LRUCache<string, Entry>
  private readonly tiers: Tiers
  private readonly flights = new Map<string, Flight<Obtained>>()

  constructor(
    private readonly options: CacheOptions,
    stores: Store[] = [],
  ) {
    this.memory = new LRUCache({ maxSize: options.maxBytes })
    this.tiers = new Tiers(stores, options)
  }

  fresh(key: string, fetches: boolean, now?: number): Entry | undefined {
    const entry = this.inMemory(key, fetches)
    return entry && isFresh(entry, now) ? entry : undefined
  }

  /** To be called when an entry has gained a view, so that it is weighed again. */
  grew(key: string, entry: Entry): void {
    if (this.memory.peek(key) !== entry) return
    this.memory.delete(key)
    this.memory.set(key, entry, { size: sizeOf(entry) })
  }

  async obtain(key: string, origin: Origin, isRetry = false): Promise<Obtained> {
    const entry = this.fresh(key, origin.fetches)
    if (entry) return { entry, source: 'hit' }
    const now = Date.now()
    const flight = this.flights.get(flightKey(key, origin))
    // On Workers a lookup can die with the request that began it, so no flight is waited for beyond its time.
    if (flight && !flight.wasAbandoned && now < flight.deadline + GRACE_MS) {
      const shared = await within(flight.deadline + GRACE_MS - now, flight.join(origin.client), undefined)
      // A client is not to be refused for what another has used.
      const hasOwnTurn = flight.leaderId !== origin.client?.id && !isRetry && Date.now() < origin.deadline
      if (shared?.hadNoTurn && hasOwnTurn) return this.obtain(key, origin, true)
      if (shared) return shared.source === 'miss' ? { ...shared, source: 'collapsed' } : shared
    }
    return this.lead(key, origin)
  }

  private inMemory(key: string, fetches: boolean): Entry | undefined {
    const entry = this.memory.get(key)
    return entry && (fetches || !isFetched(entry.transcript)) ? entry : undefined
  }

  private lead(key: string, origin: Origin): Promise<Obtained> {
    const name = flightKey(key, origin)
    const flight = new Flight<Obtained>(origin.deadline, origin.client, (self) =>
      this.fill(key, origin, self).finally(() => {
        self.end()
        if (this.flights.get(name) === self) this.flights.delete(name)
      }),
    )
    this.flights.set(name, flight)
    origin.defer?.(flight.work.catch(() => {}))
    return flight.work
  }

  private async fill(key: string, origin: Origin, flight: Flight<Obtained>): Promise<Obtained> {
    let known = await this.search(key, origin, () => Math.min(STORE_TIMEOUT_MS, (origin.deadline - Date.now()) / 4))
    if (known.latest && known.nearer) {
      this.keep(key, known.latest, known.nearer, origin.defer)
      return { entry: known.latest, source: 'shared' }
    }
    const searched = Date.now()
    const entry = await origin.fetch(flight.isAbandoned)
    const failure = entry.problem?.isOutage ? entry.problem : undefined
    if (!failure) {
      // An abandoned lookup lacks its later queries, which the next client should not go without.
      if (!flight.wasAbandoned) this.keep(key, entry, this.tiers.stores, origin.defer)
      return { entry, source: 'miss' }
    }
    // Another instance may have seen the name deleted while the registry kept us waiting.
    if (this.standIn(known) && Date.now() - searched > SECOND_LOOK_MS)
      known = await this.search(key, origin, () => SECOND_LOOK_MS)
    if (known.latest && known.nearer) return { entry: known.latest, source: 'shared' }
    const stale = this.standIn(known)
    const hadNoTurn = entry.transcript.exchanges.some(({ reply }) => 'outcome' in reply && reply.outcome === 'busy')
    return stale ? { entry: stale, source: 'stale', failure, hadNoTurn } : { entry, source: 'miss', hadNoTurn }
  }

  private search(key: string, origin: Origin, patienceMs: () => number): Promise<Findings> {
    const reopen = async (transcript: Transcript): Promise<Entry | undefined> => {
      const result = (origin.fetches || !isFetched(transcript)) && (await origin.replay(transcript))
      const isAnswer = result && (!(result instanceof Problem) || result.isAbsence)
      return isAnswer ? toEntry(transcript, result, this.options) : undefined
    }
    const own = this.inMemory(key, origin.fetches)
    return this.tiers.search(key, own && !isFromTheFuture(own) ? own : undefined, reopen, patienceMs)
  }

  /** The record that may be served while the registry fails. */
  private standIn({ latest, isConfirmed }: Findings): Entry | undefined {
    return latest && isConfirmed && !latest.problem && secondsLeft(latest, this.options) > 0 ? latest : undefined
  }

  private keep(key: string, entry: Entry, stores: Store[], defer?: Defer): void {
    // An absence is kept even if it is not to be served, so that it displaces the record that it outdates.
    const isAbsence = isStatedAbsence(entry.transcript, entry.problem)
    if (!isAbsence && secondsLeft(entry, this.options) <= 0) return void this.memory.delete(key)
    this.memory.set(key, entry, { size: sizeOf(entry) })
    if (stores.length === 0) return
    const writes = this.tiers.write(key, entry, stores)
    defer?.(writes)
  }
}
