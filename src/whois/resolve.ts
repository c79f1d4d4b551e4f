/** From a query to its records: the first server, transfers between RIRs and follow-up queries. */
import type { Elsewhere, Failure, Found, Parser, Query, Reading, Results } from '../../parsers/parser.js'
import { type Endpoint, WHOIS_PORT } from '../config/endpoint.js'
import type { Fault, Target } from '../platform/transport.js'
import { badPattern, notImplemented, Problem } from '../problem.js'
import { isKnownServer } from '../routing/iana.js'
import { failureProblem, unsupportedProblem } from '../upstream/failures.js'
import { failureGap } from '../upstream/gaps.js'
import { toResolved, type UpstreamResult } from '../upstream/result.js'
import type { Ask } from './ask.js'

const MAX_FOLLOW_UPS = 16
/** ARIN first: it is the one that says where a block has gone. */
const RIRS = ['whois.arin.net', 'whois.ripe.net', 'whois.apnic.net', 'whois.lacnic.net', 'whois.afrinic.net']
const UNFINISHED = { load: 'throttled', cut: 'cut-short', line: 'cut-short', size: 'too-many-lines' } as const

export interface ResolveOptions {
  ask: Ask
  parserFor(host: string, query: Query): Parser
}

/** An empty list is a 404 only if the whole of the search was made. */
export function noResultsProblem(host: string, query: Query, { truncated, unsearched }: Found | Results): Problem {
  if (truncated !== 'limit') return failureProblem(host, { outcome: truncated ? UNFINISHED[truncated] : 'not-found' })
  const description = `${host} gave no match, but the search was not complete. ${unsearched ?? 'Give more of the name.'}`
  // A handle has no pattern to mend, and the registry's own RDAP service can look it up.
  return query.type === 'search' ? badPattern(description) : notImplemented(description)
}

export function elsewhereProblem(host: string, { server }: Elsewhere): Problem {
  const holder = server && isKnownServer(server) ? server : 'another registry'
  return new Problem(502, 'Held by another registry', `${host} has only a placeholder, and points to ${holder}.`)
}

async function askServer(
  target: Target,
  query: Query,
  { ask, parserFor }: ResolveOptions,
): Promise<Reading | Fault | Problem> {
  const parser = parserFor(target.host, query)
  const line = parser.request(query)
  if (typeof line !== 'string') return unsupportedProblem(target.host, line)
  return ask(target, line, (reply, options) => parser.read(reply, query, options))
}

/** Follows transfers. A placeholder that names no registry sends us to each RIR in turn. */
async function findHolder(
  start: Endpoint,
  query: Query,
  resolveOptions: ResolveOptions,
): Promise<[Endpoint, Found | Results] | Problem> {
  const asked = new Set<string>()
  let doubt: Problem | undefined
  let isGuess = false
  for (let server = start; ; ) {
    asked.add(server.host)
    const reading = await askServer(server, query, resolveOptions)
    let named: string | undefined
    if (reading instanceof Problem) {
      if (!isGuess) return reading
    } else if (reading.outcome === 'found' || reading.outcome === 'results') {
      return [server, reading]
    } else if (reading.outcome === 'elsewhere') {
      if (reading.server && isKnownServer(reading.server) && !asked.has(reading.server)) named = reading.server
      // Registries that point at each other prove nothing about the record.
      else if (reading.server) doubt ??= elsewhereProblem(server.host, reading)
    } else if (!isGuess) {
      return failureProblem(server.host, reading)
    } else if (reading.outcome !== 'not-found') {
      doubt ??= failureProblem(
        server.host,
        reading.outcome === 'reserved' || reading.outcome === 'invalid' ? { outcome: 'not-understood' } : reading,
      )
    }
    const host = named ?? RIRS.find((rir) => !asked.has(rir))
    if (!host)
      return doubt ?? new Problem(404, 'Not found', 'Each regional registry says that it holds no such record.')
    isGuess = !named
    server = { host, port: WHOIS_PORT }
  }
}

/** Whether the next query would fare no better. */
function endsFollowUps(failure: Failure | Fault): boolean {
  const isBan = 'isBan' in failure && failure.isBan === true
  return isBan || ['throttled', 'busy', 'timeout', 'down', 'unreachable', 'no-way-out'].includes(failure.outcome)
}

/** Returns the failure that left the reading incomplete, if any. */
async function followUp(server: Endpoint, reading: Found | Results, ask: Ask): Promise<Failure | Fault | undefined> {
  const pending = [...(reading.followUps ?? [])]
  let failure: Failure | Fault | undefined
  for (let count = 0, next = pending.shift(); next; next = pending.shift()) {
    if (++count > MAX_FOLLOW_UPS) {
      reading.truncated ??= 'size'
      break
    }
    const step = next
    const result = await ask(server, step.line, (reply, options) => step.merge(reply, options))
    if (Array.isArray(result)) pending.push(...result.slice(0, MAX_FOLLOW_UPS + 1))
    else if (endsFollowUps(result)) return result
    else failure ??= result
  }
  return failure
}

/** A registrar's own record of a domain, with no follow-up. */
export async function resolveReferral(
  target: Target,
  query: Query,
  resolveOptions: ResolveOptions,
): Promise<UpstreamResult> {
  const reading = await askServer(target, query, resolveOptions)
  if (reading instanceof Problem || reading.outcome === 'results' || reading.outcome === 'elsewhere')
    return failureProblem(target.host, { outcome: 'not-understood' })
  return reading.outcome === 'found' ? toResolved(target.host, reading) : failureProblem(target.host, reading)
}

export async function resolve(start: Endpoint, query: Query, resolveOptions: ResolveOptions): Promise<UpstreamResult> {
  const holder = await findHolder(start, query, resolveOptions)
  if (holder instanceof Problem) return holder
  const [server, reading] = holder
  const failure = reading.followUps?.length ? await followUp(server, reading, resolveOptions.ask) : undefined
  const resolved = toResolved(server.host, reading)
  if (resolved.records.length === 0) {
    // An empty list proves nothing if part of the search failed or was cut off.
    if (failure && failure.outcome !== 'not-found') return failureProblem(server.host, failure)
    return noResultsProblem(server.host, query, reading)
  }
  if (failure) resolved.gaps.push(failureGap('A follow-up query failed', server.host, failure))
  return resolved
}
