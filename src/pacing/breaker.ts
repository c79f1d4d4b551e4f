/** One host's circuit breaker. It counts the server's own failures only. */
import type { Verdict } from './turn.js'

const FAILURES_TO_OPEN = 5
const OPEN_MS = 30_000

export interface BreakerMemory {
  failures: number
  openUntil: number
  /** The queries whose failure may be due to the name and not to the server. Each counts once. */
  subjects: string[]
}

export class Breaker {
  /** Exchanges since the last answer, whoever was at fault. */
  private unanswered = 0

  /** `memory` is replaced, never changed, and is absent while all is well. */
  constructor(public memory?: BreakerMemory) {}

  /** Nothing comes back, so the next queries need their whole time to show whether that is the server's fault. */
  get isInDoubt(): boolean {
    return this.unanswered >= FAILURES_TO_OPEN
  }

  /** Milliseconds for which the breaker stays open, if it is. Once the time is up, one query at a time probes it. */
  openForMs(now: number, openConnections: number): number | undefined {
    const { memory } = this
    if (!memory || memory.failures < FAILURES_TO_OPEN) return undefined
    return now < memory.openUntil || openConnections > 0 ? memory.openUntil - now : undefined
  }

  learn({ kind, subject }: Verdict, now: number): void {
    if (kind === 'answered' || kind === 'throttled') {
      this.unanswered = 0
      this.memory = undefined
    } else if (kind === 'unfinished') this.unanswered++
    else if (kind === 'failed') this.fail(subject, now)
  }

  private fail(subject: string | undefined, now: number): void {
    const { failures = 0, subjects = [] } = this.memory ?? {}
    // Otherwise a client could open the breaker for everyone by repeating one name.
    if (subject !== undefined && subjects.includes(subject)) return
    this.unanswered++
    this.memory = {
      failures: failures + 1,
      openUntil: failures + 1 >= FAILURES_TO_OPEN ? now + OPEN_MS : 0,
      subjects: subject === undefined ? subjects : [...subjects, subject].slice(-FAILURES_TO_OPEN),
    }
  }
}
