/** Pacing across runs and processes, through a state file: quotas, slow rates and back-off. */
import { ownRate } from '../../../pacing/limits.js'
import { learnPace, rateWait, spendTurn } from '../../../pacing/pace.js'
import { localPacer } from '../../../pacing/pacer.js'
import { type SharedTurn, sharedPacer } from '../../../pacing/shared-turns.js'
import type { Cost, Pacer, TurnRequest } from '../../../pacing/turn.js'
import type { Platform } from '../../../platform/platform.js'
import { StateFile } from './file.js'
import type { Lane, Lanes } from './lanes.js'

/** No registry publishes a higher rate. A higher one is the gateway's own caution, and not worth a write a query. */
const SLOW_PER_SECOND = 10

function turnIn(file: StateFile, request: TurnRequest): SharedTurn {
  const { limits, address } = request
  const key = address ? `${limits.group}@${address}` : limits.group
  const isCounted = limits.quotas.length > 0 || ownRate(limits) <= SLOW_PER_SECOND
  /** The `performance.now()` time of a turn that is booked. Booking serves the processes in the order in which they came. */
  let bookedAt: number | undefined
  let correct: ((actual: Cost, ended: number) => void) | undefined

  const closedMs = (lane: Lane | undefined, now: number = Date.now()): number =>
    lane ? Math.max(0, lane.pace.pausedUntil - now, lane.quotas.wait(request, now)) : 0

  function take(lanes: Lanes, patienceMs: number): number {
    const [lane, now] = [lanes.get(key), Date.now()]
    const closed = closedMs(lane, now)
    const wait = bookedAt === undefined ? Math.max(0, rateWait(lane.pace, limits, now)) : 0
    if (closed > 0 || wait > Math.max(0, patienceMs)) {
      bookedAt = undefined
      return Math.max(closed, wait)
    }
    if (bookedAt === undefined) spendTurn(lane.pace, limits, now)
    bookedAt = performance.now() + wait
    if (wait === 0 && limits.quotas.length > 0) correct = lane.quotas.spend(request, now)
    return wait
  }

  return {
    leastWait: () => closedMs(file.read().find(key)),
    async take(patienceMs) {
      const left = (bookedAt ?? 0) - performance.now()
      if (left > 0) return left
      const needsWrite = isCounted && (bookedAt === undefined || limits.quotas.length > 0)
      return needsWrite ? file.update((lanes) => take(lanes, patienceMs), patienceMs) : closedMs(file.read().find(key))
    },
    async giveBack(verdict) {
      const { kind, cost } = verdict
      const isNews = kind === 'throttled' || (kind === 'answered' && file.read().find(key)?.pace.strikes)
      const isCorrected =
        correct && cost && (cost.queries !== request.cost.queries || cost.persons !== request.cost.persons)
      if (!isNews && !isCorrected) return
      await file.update((lanes) => {
        learnPace(lanes.get(key).pace, verdict, Date.now())
        if (cost) correct?.(cost, Date.now())
      })
    },
  }
}

export function filePacer(path: string, log: Platform['log']): Pacer {
  const file = new StateFile(path, log)
  return sharedPacer(localPacer(), (request) => turnIn(file, request))
}
