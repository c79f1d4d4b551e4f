/** Time for limits, which goes on when the system's clock is set back. Otherwise every wait would grow by as much. */

/** Two clocks drift apart by less than this between two readings. */
const DRIFT_MS = 1000

/** By how much the clock was set back in a span of which `wallMs` passed by it, and `trueMs` really. */
export function setBackBy(wallMs: number, trueMs: number): number {
  return trueMs - wallMs > DRIFT_MS ? Math.round(trueMs - wallMs) : 0
}

export class SteadyClock {
  /** What to add to a `Date.now()` time, as of the last reading. */
  offset = 0
  private wall = Date.now()
  private ticks = performance.now()

  now(): number {
    const [wall, ticks] = [Date.now(), performance.now()]
    this.offset += setBackBy(wall - this.wall, ticks - this.ticks)
    this.wall = wall
    this.ticks = ticks
    return wall + this.offset
  }
}
