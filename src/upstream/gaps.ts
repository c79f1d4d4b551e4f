/** What an answer lacks, in the gateway's own words. */
import type { Failure, Found } from '../../parsers/parser.js'
import type { Fault } from '../platform/transport.js'
import type { Problem } from '../problem.js'
import { describeFailure } from './failures.js'

export interface Gap {
  reason: 'excessive load' | 'unexplainable reasons'
  description: string
  /** Asking again soon may fill it. */
  transient: boolean
  /** The registry's own record is whole all the same. */
  isOfRegistrar?: boolean
}

/** Longer than any back-off that the gateway chooses itself. */
const LONG_WAIT_SECONDS = 3600

const TRUNCATIONS: Record<NonNullable<Found['truncated']>, [Gap['reason'], transient: boolean, cause: string]> = {
  load: ['excessive load', true, 'left out part of its reply, because it is limiting our rate'],
  limit: ['excessive load', false, 'may hold more than it gave'],
  cut: [
    'unexplainable reasons',
    true,
    'sent a reply that lacks the line that ends its records, so it may have been cut',
  ],
  line: ['unexplainable reasons', true, 'sent a reply whose last line may have been cut, so that line was not read'],
  // RFC 9083 §10.2.1: "excessive load" would suggest asking again later.
  size: [
    'unexplainable reasons',
    false,
    "sent a list that is longer than this gateway's limit, so the rest is left out",
  ],
}

export function truncationGap(host: string, truncated: NonNullable<Found['truncated']>, unsearched?: string): Gap {
  const [reason, transient, cause] = TRUNCATIONS[truncated]
  return { reason, description: `${host} ${cause}.${unsearched ? ` ${unsearched}` : ''}`, transient }
}

export function failureGap(lacking: string, host: string, { outcome }: Failure | Fault): Gap {
  return {
    reason: outcome === 'throttled' || outcome === 'busy' ? 'excessive load' : 'unexplainable reasons',
    description: `${lacking}: ${describeFailure(host, outcome)}`,
    transient: true,
  }
}

/** `failures` has one for each way in which the registrar was tried. */
export function registrarGap(lacking: string, failures: Problem[]): Gap {
  return {
    reason: failures.some(({ status }) => status === 429) ? 'excessive load' : 'unexplainable reasons',
    description: `${lacking}: ${failures.map(({ description }) => description).join(' ')}`,
    transient: failures.some(({ details }) => !details.isUnasked && (details.retryAfter ?? 0) < LONG_WAIT_SECONDS),
    isOfRegistrar: true,
  }
}
