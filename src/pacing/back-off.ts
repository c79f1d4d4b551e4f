/** How long to stay away after a throttle or a ban. */

/** For one that names no time. It doubles while they go on. */
const FIRST_SECONDS = 30
const MAX_SECONDS = 900
/** A wait that a registry states is believed up to this. */
const MAX_STATED_SECONDS = 86_400

/** Seconds to stay away after the `strikes`-th throttle in a row. */
export function backOffSeconds(stated: number | undefined, strikes = 1): number {
  if (stated !== undefined) return Math.min(Math.max(1, Math.ceil(stated)), MAX_STATED_SECONDS)
  return Math.min(FIRST_SECONDS * 2 ** (strikes - 1), MAX_SECONDS)
}
