/** The behaviour that every runtime must have. */
import type { Start } from '../support/gateway.js'
import { access } from './access.js'
import { answers } from './answers.js'
import { breaker } from './breaker.js'
import { caching } from './caching.js'
import { fairness, leaving } from './fairness.js'
import { faults } from './faults.js'
import { fetchFaults } from './fetch-faults.js'
import { fetching } from './fetching.js'
import { followUps } from './follow-ups.js'
import { gaps } from './gaps.js'
import { numbers } from './numbers.js'
import { pacing } from './pacing.js'
import { probe } from './probe.js'
import { quotas } from './quotas.js'
import { referrals } from './referrals.js'
import { registrars } from './registrars.js'
import { samples } from './samples.js'
import { summaries } from './summaries.js'
import { zones } from './zones.js'

/** One half. The halves wait about equally long, so that a runtime can run them side by side from two files. */
export function answering(start: Start) {
  for (const part of [answers, zones, faults, caching, referrals, followUps, numbers, access, samples]) part(start)
  for (const part of [summaries, fetching, fetchFaults, probe, registrars, gaps]) part(start)
}

export function takingTurns(start: Start) {
  for (const part of [pacing, quotas, fairness, leaving, breaker]) part(start)
}

export function behaviour(start: Start) {
  answering(start)
  takingTurns(start)
}
