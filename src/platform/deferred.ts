import type { Defer } from './platform.js'

/** What lookups have left to do, for a front that must finish it before it closes. */
export class Deferred {
  private readonly pending = new Set<Promise<unknown>>()

  readonly add: Defer = (work) => {
    this.pending.add(work)
    work.then(() => this.pending.delete(work))
  }

  async finish(): Promise<void> {
    while (this.pending.size > 0) await Promise.all(this.pending)
  }
}
