/** One operator's rate and back-off. */
import { backOffSeconds } from './back-off.js'
import type { Limits, Verdict } from './turn.js'

export interface PaceMemory {
  /** When the next query would be due at the sustained rate (the generic cell rate algorithm). */
  due: number
  pausedUntil: number
  /** Throttles in a row. */
  strikes: number
}

export function newPace(): PaceMemory {
  return { due: 0, pausedUntil: 0, strikes: 0 }
}

/** Milliseconds until a query may go, after `ahead` others. */
export function rateWait(
  { due, pausedUntil }: PaceMemory,
  { perSecond, burst }: Limits,
  now: number,
  ahead = 0,
): number {
  const start = Math.max(now, pausedUntil)
  return Math.max(start, Math.max(due, start) + ((ahead - burst + 1) * 1000) / perSecond) - now
}

export function spendTurn(pace: PaceMemory, { perSecond }: Limits, now: number): void {
  pace.due = Math.max(pace.due, now) + 1000 / perSecond
}

/** True if a pause begins or grows. A query that was already under way when one began says nothing new but a longer wait. */
export function learnPace(pace: PaceMemory, { kind, retryAfter }: Verdict, now: number): boolean {
  const isPaused = now < pace.pausedUntil
  if (kind === 'answered' && !isPaused) pace.strikes = 0
  if (kind !== 'throttled' || (isPaused && retryAfter === undefined)) return false
  if (!isPaused) pace.strikes++
  pace.pausedUntil = Math.max(pace.pausedUntil, now + 1000 * backOffSeconds(retryAfter, pace.strikes))
  return true
}
