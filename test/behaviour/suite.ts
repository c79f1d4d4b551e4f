/** The behaviour that every runtime must have. */
import type { Start } from '../support/gateway.js'
import { access } from './access.js'
import { answers } from './answers.js'
import { caching } from './caching.js'
import { faults } from './faults.js'
import { followUps } from './follow-ups.js'
import { pacing } from './pacing.js'
import { referrals } from './referrals.js'
import { samples } from './samples.js'
import { zones } from './zones.js'

export function behaviour(start: Start) {
  for (const part of [answers, faults, caching, pacing, referrals, followUps, access, samples, zones]) part(start)
}
