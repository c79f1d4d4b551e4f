/** What a state file holds: for each operator and address, what the Durable Object stores. */
import { hostname, uptime } from 'node:os'
import * as v from 'valibot'
import { setBackBy } from '../../../pacing/clock.js'
import type { Slice } from '../../../pacing/ledger.js'
import { newPace, type PaceMemory } from '../../../pacing/pace.js'
import { Quotas } from '../../../pacing/quotas.js'

const VERSION = 1
/** How long after a pause its throttle still counts towards the next one's length. */
const STRIKES_MS = 86_400_000
/** Referrals can name any number of hosts. Lanes with a quota are few, and are never dropped. */
const MAX_LANES = 1000

const amount = v.pipe(v.number(), v.finite(), v.minValue(0))

const schema = v.object({
  version: v.literal(VERSION),
  /** The clock, and a second one that is never set back. */
  saved: v.object({ at: amount, uptime: amount, machine: v.string() }),
  lanes: v.array(
    v.object({
      key: v.string(),
      due: amount,
      pausedUntil: amount,
      strikes: amount,
      quotas: v.array(v.object({ id: v.string(), slices: v.array(v.tuple([amount, amount, amount])) })),
    }),
  ),
})

type Stored = v.InferOutput<typeof schema>

export class LaterVersion extends Error {}

export class Lane {
  pace: PaceMemory = newPace()
  readonly slices = new Map<string, Slice[]>()
  readonly quotas: Quotas = new Quotas({ load: (id) => this.slicesOf(id) })

  slicesOf(id: string): Slice[] {
    const slices = this.slices.get(id) ?? []
    this.slices.set(id, slices)
    return slices
  }

  /** Lists and slices are changed in place, for the queries under way. Who spent what is known only in memory. */
  restore({ due, pausedUntil, strikes, quotas }: Stored['lanes'][number], setBackMs: number): void {
    const back = (time: number): number => Math.max(0, time - setBackMs)
    this.pace = { due: back(due), pausedUntil: back(pausedUntil), strikes }
    for (const { id, slices } of quotas) {
      const own = this.slicesOf(id)
      const known = new Map(own.splice(0).map((slice) => [slice.index, slice]))
      for (const [at, [index, freeAt, total]] of slices.entries()) {
        const slice = known.get(index) ?? { quota: id, byClient: new Map() }
        // An index ahead of the clock would take in every later query.
        own.push(Object.assign(slice, { index: setBackMs > 0 ? at : index, freeAt: back(freeAt), total }))
      }
    }
  }

  toStored(key: string, now: number): Stored['lanes'] {
    const { due, pausedUntil, strikes } = this.pace
    const quotas = [...this.slices].flatMap(([id, all]) => {
      const live = all.filter(({ freeAt }) => freeAt > now)
      const slices = live.map(({ index, freeAt, total }): [number, number, number] => [
        index,
        Math.ceil(freeAt),
        Math.max(0, total),
      ])
      return slices.length > 0 ? [{ id, slices }] : []
    })
    const isLive = quotas.length > 0 || due > now || pausedUntil + (strikes > 0 ? STRIKES_MS : 0) > now
    return isLive ? [{ key, due: Math.ceil(due), pausedUntil, strikes, quotas }] : []
  }
}

export class Lanes {
  private readonly byKey = new Map<string, Lane>()
  private saved: Stored['saved'] | undefined

  find(key: string): Lane | undefined {
    return this.byKey.get(key)
  }

  get(key: string): Lane {
    const lane = this.byKey.get(key) ?? new Lane()
    this.byKey.set(key, lane)
    return lane
  }

  /** Throws if the text is damaged. */
  read(text: string): void {
    const json: unknown = JSON.parse(text)
    if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(VERSION)) }), json))
      throw new LaterVersion('it is from a later release')
    this.restore(v.parse(schema, json))
  }

  /** Brings every time forward if the clock has been set back since they were saved. */
  followClock(): void {
    if (this.saved && this.setBackSince(this.saved) > 0)
      this.restore({ saved: this.saved, lanes: this.stored(this.saved.at) })
  }

  write(): string {
    this.saved = Lanes.moment()
    return `${JSON.stringify({ version: VERSION, saved: this.saved, lanes: this.stored(this.saved.at) })}\n`
  }

  private static moment(): Stored['saved'] {
    return { at: Date.now(), uptime: uptime(), machine: hostname() }
  }

  /** After a restart of the machine, its uptime understates the time that has passed, which errs towards waiting. */
  private setBackSince(saved: Stored['saved']): number {
    const now = Lanes.moment()
    const trueMs = saved.machine === now.machine ? 1000 * (now.uptime - saved.uptime) : 0
    return setBackBy(now.at - saved.at, Math.max(0, trueMs))
  }

  private restore({ saved, lanes }: Omit<Stored, 'version'>): void {
    const setBackMs = this.setBackSince(saved)
    for (const lane of lanes) this.get(lane.key).restore(lane, setBackMs)
    this.saved = Lanes.moment()
  }

  private stored(now: number): Stored['lanes'] {
    let spare = this.byKey.size - MAX_LANES
    return [...this.byKey].flatMap(([key, lane]) => {
      const hasQuota = lane.slices.size > 0
      const stored = !hasQuota && spare-- > 0 ? [] : lane.toStored(key, now)
      if (stored.length === 0 && !hasQuota) this.byKey.delete(key)
      return stored
    })
  }
}
