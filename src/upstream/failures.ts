/** Each way in which a server gives no record, as the answer that a client gets. */
import type { Failure, Unsupported } from '../../parsers/parser.js'
import { withoutAddresses } from '../../parsers/values/legal-text.js'
import { backOffSeconds } from '../pacing/back-off.js'
import type { Fault } from '../platform/transport.js'
import { badPattern, notImplemented, Problem } from '../problem.js'

/** Why the gateway itself went no further with an RDAP service. */
export interface Stop {
  outcome: 'confined' | 'bad-link' | 'bad-redirect' | 'redirect-loop'
}

type Outcome = (Failure | Fault | Stop)['outcome']

const ANSWERS: Record<Outcome, [status: number, title: string, cause: string]> = {
  'not-found': [404, 'Not found', 'has no such object'],
  reserved: [
    404,
    'Name reserved',
    'says that the name is reserved or blocked: it is not registered, and not free either',
  ],
  invalid: [400, 'Invalid name', 'calls the query invalid'],
  throttled: [429, 'Registry rate limit', 'is limiting the rate of our queries'],
  busy: [
    429,
    'Registry rate limit',
    'cannot be asked in time without going over its rate limit, or has told us to stay away',
  ],
  refused: [502, 'Registry refused', 'refused the query'],
  retired: [502, 'WHOIS service retired', 'has retired its WHOIS service for this query'],
  'not-served': [502, 'Zone not served', 'says that it does not serve this zone, or no longer does'],
  'too-many-lines': [502, 'Reply too long', 'sent a reply that has far more lines than any real record'],
  unavailable: [502, 'Registry error', 'reported an error of its own'],
  empty: [502, 'Empty reply', 'sent an empty reply'],
  'cut-short': [502, 'Reply cut short', 'sent a reply that was cut short'],
  reset: [502, 'Reply cut short', 'reset the connection, so its reply was cut short'],
  'too-large': [502, 'Reply too large', 'sent a reply that is too large (over 2 MB)'],
  'other-object': [502, 'Reply about another object', 'answered about another object than the one asked for'],
  'not-understood': [502, 'Reply not understood', 'sent a reply that was not understood'],
  'points-elsewhere': [
    502,
    'Held by another registry',
    'has no record but points to another server, which may have one',
  ],
  'web-page': [502, 'Reply not understood', 'answered as a web server does, and not in WHOIS'],
  'unsure-absence': [502, 'Reply not understood', 'did not say in RDAP that it has no such object'],
  unreachable: [502, 'Registry unreachable', 'is unreachable: its name did not resolve or the connection was refused'],
  down: [502, 'Registry unreachable', 'is unreachable: it failed repeatedly and is left alone for a while'],
  'not-public': [502, 'Registry unreachable', 'is not at a public address on port 43'],
  'no-way-out': [
    502,
    'Outbound route failed',
    "could not be asked, because this gateway's proxy or local address failed",
  ],
  'bad-tls': [502, 'Secure connection failed', 'has a certificate that is not valid, or failed its TLS handshake'],
  'bad-http': [502, 'Reply not understood', 'sent a reply that is not HTTP, or that could not be unzipped'],
  confined: [502, 'Outbound route failed', 'was not asked: connectTo has "*", and rdapConnectTo has no entry for it'],
  'bad-link': [502, 'Registry unreachable', 'is not at a public address on port 80 or 443'],
  'bad-redirect': [
    502,
    'Redirect not followed',
    'redirected to no URL, or to one that is not at a public address on port 80 or 443',
  ],
  'redirect-loop': [502, 'Redirect loop', 'redirected in a loop, or too many times'],
  timeout: [504, 'Registry timed out', 'did not finish its reply before the deadline'],
}

const UNASKED: Outcome[] = ['confined', 'not-public', 'bad-link']

export function isOutcome(name: unknown): boolean {
  return typeof name === 'string' && Object.hasOwn(ANSWERS, name)
}

/** The outcome behind an error's title, where a server caused it. */
export function outcomeOf(title: string): Outcome | undefined {
  return (Object.keys(ANSWERS) as Outcome[]).find((outcome) => ANSWERS[outcome][1] === title)
}

export function describeFailure(host: string, outcome: Outcome): string {
  return `${host} ${ANSWERS[outcome][2]}.`
}

export function failureProblem(host: string, failure: Failure | Fault | Stop): Problem {
  const [status, title] = ANSWERS[failure.outcome]
  const words = 'message' in failure ? failure.message?.slice(0, 500) : undefined
  // An absence repeats the address that was asked for. In any other message, one may be the gateway's.
  const quote = words && status !== 404 ? withoutAddresses(words) : words
  const retryAfter = 'retryAfter' in failure ? failure.retryAfter : undefined
  return new Problem(status, title, describeFailure(host, failure.outcome), {
    retryAfter: status === 429 || retryAfter ? backOffSeconds(retryAfter) : undefined,
    quote,
    isUnasked: UNASKED.includes(failure.outcome) || undefined,
  })
}

export function unsupportedProblem(host: string, { unsupported, possible }: Unsupported, website?: string): Problem {
  if (unsupported === 'pattern') return badPattern(`${host} cannot search with this pattern. ${possible}`)
  return notImplemented(`${host} does not take this kind of query. ${possible}`, website)
}
