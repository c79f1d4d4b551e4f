/** The state file, which processes read and change under a lock. Whatever is wrong with it costs one warning. */
import { mkdirSync, readFileSync, renameSync, statSync } from 'node:fs'
import { dirname } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { lockSync } from 'proper-lockfile'
import writeFileAtomic from 'write-file-atomic'
import type { Platform } from '../../../platform/platform.js'
import { Lanes, LaterVersion } from './lanes.js'

/** The least that proper-lockfile allows. A lock is held for a millisecond, so an older one is a dead process's. */
const STALE_MS = 2000
const RETRY_MS = 3
/** How late another process's back-off may be noticed, so that a fast registry's queries do not each read the file. */
const FRESH_MS = 50
const MAX_BYTES = 4 * 2 ** 20

export class StateFile {
  private readonly lanes = new Lanes()
  /** The text that `lanes` were last read from, or written as. */
  private seen: string | undefined
  /** False while the path holds something that must not be written over. */
  private isOurs = true
  private readAt = 0
  private hasWarned = false
  /** A lock that was waited for in vain is not waited for again, until it has been had. */
  private isLockStuck = false

  constructor(
    private readonly path: string,
    private readonly log: Platform['log'],
  ) {}

  /** As the file had them a moment ago. It is replaced whole, so reading needs no lock. */
  read(maxAgeMs: number = FRESH_MS): Lanes {
    const ageMs = Date.now() - this.readAt
    if (ageMs >= 0 && ageMs < maxAgeMs) return this.lanes
    this.readAt = Date.now()
    this.attempt(() => this.load())
    this.lanes.followClock()
    return this.lanes
  }

  /** `change` is run once, whatever becomes of the file. */
  async update<T>(change: (lanes: Lanes) => T, patienceMs: number = 2 * STALE_MS): Promise<T> {
    const giveUpAt = performance.now() + (this.isLockStuck ? 0 : Math.min(patienceMs, 1.25 * STALE_MS))
    let unlock = this.lock()
    for (; unlock === 'held' && performance.now() < giveUpAt; unlock = this.lock()) await sleep(RETRY_MS)
    this.isLockStuck = unlock === 'held'
    const result = change(this.read(0))
    this.attempt(() => this.save())
    if (typeof unlock === 'function') this.attempt(unlock)
    return result
  }

  private lock(): (() => void) | 'held' | undefined {
    try {
      if (!this.isOurs) return undefined
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 })
      return lockSync(this.path, { realpath: false, stale: STALE_MS })
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ELOCKED') return 'held'
      return this.warn(error)
    }
  }

  private load(): void {
    this.isOurs = false
    const stats = statSync(this.path, { throwIfNoEntry: false })
    if (stats && (!stats.isFile() || stats.size > MAX_BYTES)) throw new Error('it is not a state file')
    const text = stats && readFileSync(this.path, 'utf8')
    try {
      if (text !== undefined && text !== this.seen) this.lanes.read(text)
    } catch (error) {
      if (error instanceof LaterVersion) throw error
      // It may be another file of the user's, named by mistake.
      renameSync(this.path, `${this.path}.damaged`)
      this.warn(new Error(`it is damaged, and was moved to ${this.path}.damaged`))
    }
    this.seen = text
    this.isOurs = true
  }

  private save(): void {
    const text = this.lanes.write()
    if (!this.isOurs) return
    // A lost write costs a moment's counts, which is not worth waiting for the disk.
    writeFileAtomic.sync(this.path, text, { mode: 0o600, fsync: false })
    this.seen = text
  }

  private attempt(work: () => void): void {
    try {
      work()
    } catch (error) {
      this.warn(error)
    }
  }

  private warn(error: unknown): undefined {
    const { code, message } = error as NodeJS.ErrnoException
    if (!this.hasWarned)
      this.log({ level: 'warn', event: 'state file not usable', reason: `${this.path}: ${code ?? message}` })
    this.hasWarned = true
  }
}
