/** A domain's record, or its absence, as a summary. */
import { type Domain, newDomain } from '../../parsers/record.js'
import { toUnicodeName } from '../../parsers/values/names.js'
import { toEpp } from '../../parsers/values/statuses.js'
import type { Problem } from '../problem.js'
import { outcomeOf } from '../upstream/failures.js'
import type { Resolved } from '../upstream/result.js'
import { isFromRdap, lastExchange, type Transcript } from '../upstream/transcript.js'
import { concernsOf } from './concerns.js'
import { dateOf, daysUntil, expiryOf } from './expiry.js'
import { contactsOf, registrarOf } from './parties.js'
import { SLACK_MS } from './renewal.js'
import { dueDateOf } from './row.js'
import type { NoExpiryReason, Summary, SummaryFailure } from './types.js'
import { warningsOf } from './warnings.js'

export interface SummaryContext {
  transcript: Transcript
  noExpiryReason: NoExpiryReason | null
  /** The failure that a stale record stands in for. */
  failure?: Problem
}

function sourceOf(transcript: Transcript | undefined, server?: string, isStale = false): Summary['source'] {
  const last = transcript && lastExchange(transcript)
  if (!transcript || !last) return { protocol: null, server: null, fetchedAt: null, isStale }
  const fetchedAt = new Date(transcript.fetchedAt).toISOString()
  return { protocol: isFromRdap(transcript) ? 'rdap' : 'whois', server: server ?? last.host, fetchedAt, isStale }
}

function toSummary(
  domain: Domain,
  state: Summary['state'],
  { noExpiryReason, source, warnings, concerns }: Pick<Summary, 'noExpiryReason' | 'source' | 'warnings' | 'concerns'>,
): Summary {
  const dates = {
    created: dateOf(domain, 'registration'),
    updated: dateOf(domain, 'last changed'),
    expires: expiryOf(domain),
    registrarExpires: dateOf(domain, 'registrar expiration'),
  }
  const due = dueDateOf({ dates, concerns })
  return {
    domain: domain.name,
    domainUnicode: toUnicodeName(domain.name) ?? null,
    id: domain.handle ?? null,
    isRegistered: state === 'registered',
    state,
    daysLeft: due === null ? null : daysUntil(due, Date.now()),
    noExpiryReason: state === 'registered' ? noExpiryReason : 'not-registered',
    dates,
    status: domain.status.map(toEpp),
    dnssec: { signed: domain.delegationSigned ?? (domain.ds.length + domain.keys.length > 0 || null) },
    registrar: registrarOf(domain),
    nameservers: domain.nameservers.map(({ name, addresses }) => ({
      name,
      ipv4: addresses.filter((address) => !address.includes(':')),
      ipv6: addresses.filter((address) => address.includes(':')),
    })),
    contacts: contactsOf(domain),
    source,
    warnings,
    concerns,
  }
}

/** Many registries add a year by themselves at expiry, whether or not the holder has paid. */
function earlierExpiry(domain: Domain): string[] {
  const [ours, theirs] = [dateOf(domain, 'expiration'), dateOf(domain, 'registrar expiration')]
  const isEarlier = ours && theirs && Date.parse(ours) - Date.parse(theirs) > SLACK_MS
  return isEarlier ? [`The registrar gives an earlier expiry than the registry: ${theirs.slice(0, 10)}.`] : []
}

/** No concern: a holder may keep a name out of the DNS, and some registries publish no name servers. */
function undelegated({ nameservers, status }: Domain): string[] {
  if (nameservers.length === 0) return ['The answer lists no name servers.']
  return status.includes('inactive') ? ['The registry says that it is not delegated in the DNS.'] : []
}

export function summarise(resolved: Resolved, { transcript, noExpiryReason, failure }: SummaryContext): Summary {
  const domain = resolved.records[0] as Domain
  // Some registries give a record for a name that they hold back and have never registered.
  const isReserved = domain.status.includes('reserved') && !expiryOf(domain) && !dateOf(domain, 'registration')
  const concerns = isReserved ? [] : concernsOf(resolved, Date.now())
  // A name that is on hold or being deleted is plainly not in the DNS.
  const isOut = isReserved || concerns.some(({ code }) => code === 'on-hold' || code === 'being-deleted')
  const notes = [...earlierExpiry(domain), ...(isOut ? [] : undelegated(domain))]
  return toSummary(domain, isReserved ? 'reserved' : 'registered', {
    noExpiryReason,
    source: sourceOf(transcript, resolved.server, failure !== undefined),
    warnings: warningsOf(resolved, transcript, failure, notes),
    concerns,
  })
}

/** Only a 404 says that a name is not registered. Any other problem is given back. */
export function summariseAbsence(name: string, problem: Problem, transcript?: Transcript): Summary | Problem {
  if (problem.status !== 404) return problem
  const source = sourceOf(transcript)
  return toSummary(newDomain(name), outcomeOf(problem.title) === 'reserved' ? 'reserved' : 'not-registered', {
    noExpiryReason: null,
    source,
    warnings: source.server === null ? [problem.description] : [],
    concerns: [],
  })
}

export function toFailure(domain: string, { status, title, description }: Problem): SummaryFailure {
  return { domain, error: description, errorCode: status, title }
}
