/** Whether a server's "no such name" can be believed, which depends on whether it holds the name's zone. */
import type { Query } from '../../parsers/parser.js'
import { Problem } from '../problem.js'
import type { Router, ZoneNotHeld } from '../routing/router.js'
import { outcomeOf } from '../upstream/failures.js'

export const ZONE_NOT_HELD_TITLE = 'Zone not held'

/**
 * The ways in which a parent denies a name that it does not keep. Some call it invalid for having too many labels, and
 * some answer about the zone's own name instead.
 */
const DENIALS = ['not-found', 'reserved', 'invalid', 'not-served', 'other-object']

/** `who` is a server's host, or words for a registry that has none. */
export function zoneNotHeldProblem(
  who: string,
  { key }: Query,
  { zone, holder, isUnsure }: ZoneNotHeld,
  quote?: string,
): Problem {
  const whoDoes = holder ? `That zone's server is ${holder}.` : 'This gateway knows no server for that zone.'
  const lacks = isUnsure ? 'is not known to hold' : 'does not hold'
  // Without its dot, a TLD such as .it reads as a word.
  const shown = /[. ]/.test(zone) ? zone : `.${zone}`
  const description = `${who} ${lacks} the names under ${shown}, so it cannot say whether ${key} exists. ${whoDoes}`
  return new Problem(501, ZONE_NOT_HELD_TITLE, description, { isZoneNotHeld: true, quote })
}

/** The answer to give where `host` had no record for `query`. `isPinned`: the client chose that host. */
export function judgeAbsence(
  problem: Problem,
  query: Query,
  host: string,
  router: Router,
  isPinned?: boolean,
): Problem {
  if (!DENIALS.includes(outcomeOf(problem.title) ?? '')) return problem
  const zoneNotHeld = router.zoneNotHeld(query, host, isPinned)
  return zoneNotHeld
    ? zoneNotHeldProblem(host, query, zoneNotHeld, problem.details.quote)
    : withDomainAbove(problem, query, router)
}

/** Warns that the absence of a host name says nothing of its domain. */
export function withDomainAbove(problem: Problem, query: Query, router: Router): Problem {
  const { status, title, description, details } = problem
  const domain = status === 404 ? router.domainAbove(query) : undefined
  if (!domain) return problem
  const warning = `${query.key} is a name under the registrable domain ${domain}, which may well be registered: look that up instead.`
  return new Problem(status, title, `${description} ${warning}`, details)
}
