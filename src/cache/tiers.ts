/** The tiers outside this process, nearest first. One that fails, hangs or holds noise is passed over. */
import type { CacheOptions } from '../config/config.js'
import { within } from '../deadline.js'
import type { Store } from '../platform/platform.js'
import { decodeTranscript, encodeTranscript, STORE_PREFIX, type Transcript } from '../upstream/transcript.js'
import { type Entry, isFresh, isFromTheFuture, secondsLeft } from './entry.js'

/** Makes the entry of a stored transcript, if that gives an answer. */
export type Reopen = (transcript: Transcript) => Promise<Entry | undefined>

export interface TierSearch {
  /** The latest entry that is known, in memory or in a tier. */
  latest?: Entry
  /** The tiers to refill: those before the one that had a fresh entry. Absent if no tier had one. */
  nearer?: Store[]
  /** Each tier has been heard, so no other instance can have seen the name deleted since `latest`. */
  isConfirmed: boolean
}

const UNREADABLE = Symbol('unreadable')

export class Tiers {
  constructor(
    readonly stores: Store[],
    private readonly options: CacheOptions,
  ) {}

  /** `readTimeoutMs` is asked before each read. */
  async search(key: string, own: Entry | undefined, reopen: Reopen, readTimeoutMs: () => number): Promise<TierSearch> {
    let latest = own
    let isConfirmed = true
    for (const [index, store] of this.stores.entries()) {
      const entry = await this.read(store, key, reopen, readTimeoutMs())
      if (entry === UNREADABLE || (store.isComplete && (!entry || entry.problem))) isConfirmed = false
      if (entry && entry !== UNREADABLE && entry.transcript.fetchedAt >= (latest?.transcript.fetchedAt ?? 0)) {
        latest = entry
        if (isFresh(entry)) return { latest, nearer: this.stores.slice(0, index), isConfirmed }
      }
    }
    return { latest, isConfirmed }
  }

  /** Never rejects. */
  write(key: string, entry: Entry, stores: Store[]): Promise<unknown> {
    const { ttlSeconds, staleSeconds } = this.options
    const bytes = encodeTranscript(entry.transcript)
    const secondsIn = ({ isComplete }: Store): number =>
      // A "not found" is kept for as long as any record, since another instance may still hold the old record.
      Math.max(1, secondsLeft(entry, this.options), entry.problem && !isComplete ? ttlSeconds + staleSeconds : 0)
    return Promise.allSettled(stores.map(async (store) => store.put(STORE_PREFIX + key, bytes, secondsIn(store))))
  }

  private async read(
    store: Store,
    key: string,
    reopen: Reopen,
    readTimeoutMs: number,
  ): Promise<Entry | typeof UNREADABLE | undefined> {
    try {
      const bytes = await within<Uint8Array | undefined, typeof UNREADABLE>(
        readTimeoutMs,
        store.get(STORE_PREFIX + key),
        UNREADABLE,
      )
      if (bytes === undefined || bytes === UNREADABLE) return bytes
      const transcript = decodeTranscript(bytes)
      const entry = transcript && (await reopen(transcript))
      return entry && !isFromTheFuture(entry) ? entry : UNREADABLE
    } catch {
      return UNREADABLE
    }
  }
}
