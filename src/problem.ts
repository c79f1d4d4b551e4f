/** Why a query has no record to show. A value, not an exception: most are ordinary answers. */
export class Problem {
  constructor(
    readonly status: number,
    readonly title: string,
    readonly description: string,
    readonly details: {
      /** Seconds, for `Retry-After`. */
      retryAfter?: number
      /** The registry's own words, which a privacy policy leaves out. */
      quote?: string
      /** The registry's web site. */
      website?: string
      /** The server denied the name, which proves nothing, because it does not hold the name's zone. */
      isZoneNotHeld?: boolean
      /** The gateway's own configuration, or its guard on addresses, kept it from asking. */
      isUnasked?: boolean
    } = {},
  ) {}

  /** The server said that it has no record, which outdates any that it gave before. */
  get isAbsence(): boolean {
    return this.status === 404 || this.details.isZoneNotHeld === true
  }

  /** The server failed us and said nothing of the object, so a stale record or another service may do better. */
  get isOutage(): boolean {
    return this.status === 429 || this.status > 501
  }
}

export function badRequest(description: string): Problem {
  return new Problem(400, 'Bad request', description)
}

export function badPattern(description: string): Problem {
  return new Problem(422, 'Unsupported search pattern', description)
}

export function notImplemented(description: string, website?: string): Problem {
  return new Problem(501, 'Not implemented', description, { website })
}
