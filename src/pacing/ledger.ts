/** What has been spent of one quota in its rolling window, and by whom. */
import type { Quota } from './turn.js'

/** What was spent in one hundredth of the window. It all expires with its latest query, so none expires early. */
export interface Slice {
  quota: string
  index: number
  freeAt: number
  total: number
  byClient: Map<string, number>
}

const SLICES = 100

/** How long a query counts. The server's own window opens when the query arrives, a little after it was sent. */
export function windowMs({ seconds }: Quota): number {
  return Math.ceil(seconds * 1000 + Math.min(1000, seconds * 50))
}

/** How far any client may spend. The last tenth is kept for those who have used less than `lightUseOf`. */
export function commonPartOf({ limit }: Quota): number {
  return limit - Math.floor(limit / 10)
}

/** A hundredth, but enough for one lookup with its follow-up queries. */
export function lightUseOf({ limit }: Quota): number {
  return Math.max(5, Math.ceil(limit / 100))
}

export class Ledger {
  /** `slices` are oldest first. `save` hears of each that changes. */
  constructor(
    private readonly slices: Slice[] = [],
    private readonly save?: (slice: Slice) => void,
  ) {}

  /** Milliseconds until `client` may spend `amount`. */
  wait(quota: Quota, client: string | undefined, amount: number, now: number): number {
    while (this.slices[0] && this.slices[0].freeAt <= now) this.slices.shift()
    const spent = this.slices.reduce((sum, { total }) => sum + total, 0)
    const common = commonPartOf(quota)
    if (spent + amount <= common) return 0
    const ceiling = client === undefined || this.spentBy(client) < lightUseOf(quota) ? quota.limit : common
    let excess = spent + amount - ceiling
    if (excess <= 0) return 0
    for (const { total, freeAt } of this.slices) {
      excess -= total
      if (excess <= 0) return freeAt - now
    }
    return Math.ceil(excess / ceiling) * windowMs(quota)
  }

  /** Returns the means to correct the amount, once it is known. */
  spend(quota: Quota, client: string | undefined, amount: number, now: number): (change: number) => void {
    const index = Math.floor(now / ((quota.seconds * 1000) / SLICES))
    let slice = this.slices.at(-1)
    if (!slice || slice.index < index) {
      slice = { quota: quota.id, index, freeAt: 0, total: 0, byClient: new Map() }
      this.slices.push(slice)
    }
    slice.freeAt = Math.max(slice.freeAt, now + windowMs(quota))
    this.add(slice, client, amount)
    return (change) => {
      if (change !== 0 && this.slices.includes(slice)) this.add(slice, client, change)
    }
  }

  private add(slice: Slice, client: string | undefined, amount: number): void {
    slice.total += amount
    if (client !== undefined) {
      const spent = (slice.byClient.get(client) ?? 0) + amount
      if (spent > 0) slice.byClient.set(client, spent)
      else slice.byClient.delete(client)
    }
    this.save?.(slice)
  }

  private spentBy(client: string): number {
    return this.slices.reduce((sum, { byClient }) => sum + (byClient.get(client) ?? 0), 0)
  }
}
