/** Whether a request is within its client's limits. */
import { andThen } from '../and-then.js'
import type { RateLimitOptions } from '../config/config.js'
import type { Limiter } from '../platform/platform.js'

export interface RateLimitKeys {
  /** The key for the client's address, where that is known. */
  address?: string
  /** The key for the client's token, if that is valid. */
  token?: string
  hasCredentials: boolean
}

/** `wait` is 0, or the seconds to wait. With `isLockedOut`, the response must not show whether the token was valid. */
export interface Admission {
  wait: number
  isLockedOut?: boolean
}

export const ADMITTED: Admission = { wait: 0 }

const toAdmission = (wait: number): Admission => (wait > 0 ? { wait } : ADMITTED)

export function rateLimitChecker(
  { requests, tokenRequests, seconds }: RateLimitOptions,
  limiter: Limiter,
): (limitKeys: RateLimitKeys) => Admission | Promise<Admission> {
  function count({ address, token }: RateLimitKeys): Admission | Promise<Admission> {
    if (token) return andThen(limiter(token, tokenRequests, seconds), toAdmission)
    return address ? andThen(limiter(address, requests, seconds), toAdmission) : ADMITTED
  }

  return (limitKeys) => {
    const { address, token, hasCredentials } = limitKeys
    if (!hasCredentials || !address) return count(limitKeys)
    // Wrong tokens have a count of their own, so that an address's anonymous traffic does not shut out its token holders.
    return andThen(limiter(`wrong:${address}`, requests, seconds, token !== undefined), (wait) =>
      wait > 0 ? { wait, isLockedOut: true } : count(limitKeys),
    )
  }
}
