/** One host's open connections. On Workers a request can die at any point, so each is a lease that ends by itself. */

/** How long past its deadline a connection that was never given back still counts. */
export const LEASE_GRACE_MS = 1000

export class Connections {
  private readonly leases = new Set<{ endsAt: number }>()
  private meanMs = 0
  private lastOpened = 0

  count(now: number): number {
    for (const lease of this.leases) if (lease.endsAt <= now) this.leases.delete(lease)
    return this.leases.size
  }

  /** When the first lease runs out. */
  get firstEnd(): number {
    return Math.min(...[...this.leases].map(({ endsAt }) => endsAt))
  }

  /** A guess at the milliseconds until one of `limit` connections is free, with `ahead` queries to go first. */
  expectedWait(limit: number, ahead: number, now: number): number {
    const open = this.count(now)
    const stalledMs = open >= limit ? now - this.lastOpened : 0
    return Math.floor((ahead + open) / limit) * Math.max(this.meanMs, stalledMs)
  }

  /** Returns the means to close it. */
  open(now: number, deadline: number): (isAnswered: boolean, ended: number) => void {
    const lease = { endsAt: deadline + LEASE_GRACE_MS }
    this.leases.add(lease)
    this.lastOpened = now
    return (isAnswered, ended) => {
      this.leases.delete(lease)
      const tookMs = ended - now
      if (isAnswered) this.meanMs = this.meanMs === 0 ? tookMs : 0.8 * this.meanMs + 0.2 * tookMs
    }
  }
}
