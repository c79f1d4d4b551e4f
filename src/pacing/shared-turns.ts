/** Pacing across processes. Each keeps its own queue and breaker, and then takes its turn from what they all share. */
import { MAX_WAIT_SHARE, type Pacer, refusal, type TurnRequest, UNUSED, type Verdict } from './turn.js'

/** One query's dealings with what is shared. Nothing here rejects: where the sharing fails, the turn is given. */
export interface SharedTurn {
  /** Milliseconds for which it is sure that there will be no turn. */
  leastWait?(): number
  /** Gives 0 and the turn, or the milliseconds after which to ask again. */
  take(patienceMs: number): Promise<number>
  giveBack(verdict: Verdict): Promise<void>
}

/** How long a waiter sleeps before it looks whether its clients are still there. */
const WATCH_MS = 250

export function sharedPacer(local: Pacer, turnFor: (request: TurnRequest) => SharedTurn): Pacer {
  return async (request) => {
    const giveUpAt = performance.now() + (request.deadline - Date.now()) * MAX_WAIT_SHARE
    const patienceMs = (): number => giveUpAt - performance.now()
    const turn = turnFor(request)
    const leastWait = turn.leastWait?.() ?? 0
    if (leastWait > Math.max(0, patienceMs())) return refusal('busy', leastWait)
    const permit = await local(request)
    if ('outcome' in permit) return permit
    for (let wait = await turn.take(patienceMs()); wait > 0; wait = await turn.take(patienceMs())) {
      const isInTime = wait <= patienceMs()
      if (isInTime) await new Promise((wake) => setTimeout(wake, Math.min(wait, WATCH_MS)))
      if (!isInTime || request.isAbandoned?.()) {
        permit.release(UNUSED)
        return refusal('busy', wait)
      }
    }
    return {
      async release(verdict: Verdict): Promise<void> {
        const given = turn.giveBack(verdict)
        permit.release(verdict)
        await given
      },
    }
  }
}
