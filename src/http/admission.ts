/** Whether a request is within its client's limits. */
import { andThen } from '../and-then.js'
import type { RateLimitOptions } from '../config/config.js'
import type { Limiter } from '../platform/platform.js'

export interface Applicant {
  /** What the address is limited by, where it is known. */
  address?: string
  /** What a right token is limited by. */
  token?: string
  hasCredentials: boolean
}

/** `wait` is 0, or the seconds to wait. `isLockedOut` forbids any sign of whether the token was right. */
export interface Admission {
  wait: number
  isLockedOut?: boolean
}

export const ADMITTED: Admission = { wait: 0 }

const toAdmission = (wait: number): Admission => (wait > 0 ? { wait } : ADMITTED)

export function admitter(
  { requests, tokenRequests, seconds }: RateLimitOptions,
  limiter: Limiter,
): (applicant: Applicant) => Admission | Promise<Admission> {
  function count({ address, token }: Applicant): Admission | Promise<Admission> {
    if (token) return andThen(limiter(token, tokenRequests, seconds), toAdmission)
    return address ? andThen(limiter(address, requests, seconds), toAdmission) : ADMITTED
  }

  return (applicant) => {
    const { address, token, hasCredentials } = applicant
    if (!hasCredentials || !address) return count(applicant)
    // Wrong tokens have a count of their own, so that an address's anonymous traffic does not shut out its token holders.
    return andThen(limiter(`wrong:${address}`, requests, seconds, token !== undefined), (wait) =>
      wait > 0 ? { wait, isLockedOut: true } : count(applicant),
    )
  }
}
