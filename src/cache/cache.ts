/** Memory, then the platform's tiers, then the registry: once, however many clients are waiting. */
import { LRUCache } from 'lru-cache'
import type { CacheOptions } from '../config/config.js'
import { within } from '../deadline.js'
import type { CacheStatus, Client, Defer, Store } from '../platform/platform.js'
import type { Fault } from '../platform/transport.js'
import { Problem } from '../problem.js'
import type { UpstreamResult } from '../upstream/result.js'
import { isFromRdap, type Transcript } from '../upstream/transcript.js'
import { type Entry, isFresh, isFromTheFuture, isStatedAbsence, secondsLeft, sizeOf, toEntry } from './entry.js'
import { Flight } from './flight.js'
import { type TierSearch, Tiers } from './tiers.js'

/** Which entries can answer a lookup. */
export interface Needs {
  /** Whether the registry's own RDAP service may be fetched from. If not, an entry that came from there is a miss. */
  mayFetchRdap: boolean
  /** Whether such an entry needs the registrar's part, as one from WHOIS always does. */
  mergesFetched?: boolean
}

/** How the entry for one key is loaded on a miss. */
export interface Loader extends Needs {
  deadline: number
  /** The client has allowed less time than a lookup usually has. */
  isHurried?: boolean
  /** `known` is fresh, and lacks only the registrar's part. */
  fetch(isAbandoned: () => boolean, known?: Transcript): Promise<Entry>
  replay(transcript: Transcript): Promise<UpstreamResult | undefined>
  client?: Client
  defer?: Defer
}

export interface LoadResult {
  entry: Entry
  source: CacheStatus
  /** The failure that a stale entry stands in for. */
  failure?: Problem
  /** Pacing refused the client that started the lookup. Another client may still get a turn. */
  hadNoTurn?: boolean
}

const STORE_TIMEOUT_MS = 500
/** For a second look at the tiers, which may come after the deadline. */
const SECOND_LOOK_MS = 100
/** Lets the lookup that is waited for end by its own deadline first. */
const GRACE_MS = 250

/** Hurried lookups keep to themselves, so that none cuts another client's time short. */
function flightKey(key: string, { mayFetchRdap, isHurried }: Loader): string {
  return `${isHurried ? '!' : ''}${mayFetchRdap ? '+' : ''}${key}`
}

function isLacking({ lacksRegistrar, transcript }: Entry, { mergesFetched }: Needs): boolean {
  return lacksRegistrar === true && (mergesFetched || !isFromRdap(transcript))
}

function hasFault({ transcript }: Entry, wanted: Fault['outcome']): boolean {
  return transcript.exchanges.some(({ reply }) => 'outcome' in reply && reply.outcome === wanted)
}

/** WHOIS and RDAP share one entry for a query, so that a "not found" from either replaces the other's record. */
export class Cache {
  private readonly memory: LRUCache<string, Entry>
  private readonly tiers: Tiers
  private readonly flights = new Map<string, Flight<LoadResult>>()

  constructor(
    private readonly options: CacheOptions,
    stores: Store[] = [],
  ) {
    this.memory = new LRUCache({ maxSize: options.maxBytes })
    this.tiers = new Tiers(stores, options)
  }

  fresh(key: string, needs: Needs, now?: number): Entry | undefined {
    const entry = this.inMemory(key, needs.mayFetchRdap)
    return entry && isFresh(entry, now) && !isLacking(entry, needs) ? entry : undefined
  }

  /** To be called when an entry has gained a view, so that it is weighed again. */
  updateSize(key: string, entry: Entry): void {
    if (this.memory.peek(key) !== entry) return
    this.memory.delete(key)
    this.memory.set(key, entry, { size: sizeOf(entry) })
  }

  async getOrLoad(key: string, loader: Loader, isRetry = false): Promise<LoadResult> {
    const entry = this.fresh(key, loader)
    if (entry) return { entry, source: 'hit' }
    const now = Date.now()
    const flight = this.flights.get(flightKey(key, loader))
    const isTooSlow = flight && loader.isHurried && flight.deadline > loader.deadline
    // On Workers a lookup can die with the request that began it, so no flight is waited for beyond its time.
    if (flight && !isTooSlow && !flight.wasAbandoned && now < flight.deadline + GRACE_MS) {
      const shared = await within(flight.deadline + GRACE_MS - now, flight.join(loader.client), undefined)
      // If pacing refused the client that started the lookup, this one tries once with its own share.
      const hasOwnTurn = flight.leaderId !== loader.client?.id && !isRetry && Date.now() < loader.deadline
      if (shared?.hadNoTurn && hasOwnTurn) return this.getOrLoad(key, loader, true)
      if (shared && isLacking(shared.entry, loader) && !shared.failure)
        return isRetry ? this.lead(key, loader) : this.getOrLoad(key, loader, true)
      if (shared) return shared.source === 'miss' ? { ...shared, source: 'collapsed' } : shared
    }
    return this.lead(key, loader)
  }

  private inMemory(key: string, mayFetchRdap: boolean): Entry | undefined {
    const entry = this.memory.get(key)
    return entry && (mayFetchRdap || !isFromRdap(entry.transcript)) ? entry : undefined
  }

  private lead(key: string, loader: Loader): Promise<LoadResult> {
    const name = flightKey(key, loader)
    const flight = new Flight<LoadResult>(loader.deadline, loader.client, (self) =>
      this.fill(key, loader, self).finally(() => {
        self.end()
        if (this.flights.get(name) === self) this.flights.delete(name)
      }),
    )
    this.flights.set(name, flight)
    loader.defer?.(flight.work.catch(() => {}))
    return flight.work
  }

  private async fill(key: string, loader: Loader, flight: Flight<LoadResult>): Promise<LoadResult> {
    let known = await this.search(key, loader, () => Math.min(STORE_TIMEOUT_MS, (loader.deadline - Date.now()) / 4))
    const lacking = known.latest && isFresh(known.latest) && isLacking(known.latest, loader) ? known.latest : undefined
    if (known.latest && known.nearer && !lacking) {
      this.keep(key, known.latest, known.nearer, loader.defer)
      return { entry: known.latest, source: 'shared' }
    }
    const searched = Date.now()
    const entry = await loader.fetch(flight.isAbandoned, lacking?.transcript)
    const failure = entry.problem?.isOutage ? entry.problem : undefined
    if (!failure) {
      // A lookup that was cut short lacks its later queries, which the next client should not go without.
      const isCutShort =
        flight.wasAbandoned || (loader.isHurried && (hasFault(entry, 'timeout') || hasFault(entry, 'busy')))
      if (!isCutShort) this.keep(key, entry, this.tiers.stores, loader.defer)
      return { entry, source: 'miss' }
    }
    // Another instance may have seen the name deleted while the registry kept us waiting.
    if (this.staleIfError(known) && Date.now() - searched > SECOND_LOOK_MS)
      known = await this.search(key, loader, () => SECOND_LOOK_MS)
    if (known.latest && known.nearer) return { entry: known.latest, source: 'shared' }
    const stale = this.staleIfError(known)
    const hadNoTurn = hasFault(entry, 'busy')
    return stale ? { entry: stale, source: 'stale', failure, hadNoTurn } : { entry, source: 'miss', hadNoTurn }
  }

  private search(key: string, loader: Loader, readTimeoutMs: () => number): Promise<TierSearch> {
    const reopen = async (transcript: Transcript): Promise<Entry | undefined> => {
      const result = (loader.mayFetchRdap || !isFromRdap(transcript)) && (await loader.replay(transcript))
      const isAnswer = result && (!(result instanceof Problem) || result.isAbsence)
      return isAnswer ? toEntry(transcript, result, this.options) : undefined
    }
    const own = this.inMemory(key, loader.mayFetchRdap)
    return this.tiers.search(key, own && !isFromTheFuture(own) ? own : undefined, reopen, readTimeoutMs)
  }

  /** The record that may be served while the registry fails. */
  private staleIfError({ latest, isConfirmed }: TierSearch): Entry | undefined {
    return latest && isConfirmed && !latest.problem && secondsLeft(latest, this.options) > 0 ? latest : undefined
  }

  private keep(key: string, entry: Entry, stores: Store[], defer?: Defer): void {
    // A "not found" is stored even with no TTL, so that it replaces the old record.
    const isAbsence = isStatedAbsence(entry.transcript, entry.problem)
    if (!isAbsence && secondsLeft(entry, this.options) <= 0) return void this.memory.delete(key)
    this.memory.set(key, entry, { size: sizeOf(entry) })
    if (stores.length === 0) return
    const writes = this.tiers.write(key, entry, stores)
    defer?.(writes)
  }
}
