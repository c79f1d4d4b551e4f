/** Sorts a list's names by the registry whose pace they share. */
import type { Settings } from '../config/settings.js'
import type { LookupService } from '../lookup/service.js'
import { MAX_ECHO } from '../lookup/summary.js'
import { limitsByHost, ownRate } from '../pacing/limits.js'
import type { Limits } from '../pacing/turn.js'
import { Problem } from '../problem.js'
import { interpretDomain } from '../query/free-text.js'
import { IANA } from '../routing/router.js'
import { toFailure } from '../summary/summarise.js'
import type { SummaryFailure } from '../summary/types.js'

/** The names that one operator is asked about. */
export interface Batch {
  /** Its first host, which names it in notices. */
  host: string
  limits: Limits
  /** Each of its hosts has connections of its own. */
  hosts: Set<string>
  domains: string[]
}

export interface ListPlan {
  batches: Batch[]
  /** The texts that are no domain name. */
  refused: SummaryFailure[]
}

export function planList(service: LookupService, settings: Settings, texts: Iterable<string>): ListPlan {
  const limitsOf = { whois: limitsByHost(settings, 'whois'), rdap: limitsByHost(settings, 'rdap') }
  const batches = new Map<string, Batch>()
  const refused: SummaryFailure[] = []
  const seen = new Set<string>()
  for (const text of texts) {
    const question = interpretDomain(text, (name) => service.router.zoneOf(name))
    const domain = question instanceof Problem ? text : question.query.key
    if (seen.has(domain)) continue
    seen.add(domain)
    if (question instanceof Problem) {
      refused.push(toFailure(text.slice(0, MAX_ECHO), question))
      continue
    }
    // IANA is asked about a TLD that no table has.
    const { protocol, host } = service.firstAsked(question) ?? { protocol: 'whois', host: IANA.host }
    const limits = limitsOf[protocol](host)
    // A host that is slower than its operator would hold up the operator's other names.
    const key = ownRate(limits) < limits.perSecond ? host : limits.group
    const batch = batches.get(key) ?? { host, limits, hosts: new Set<string>(), domains: [] }
    batches.set(key, batch)
    batch.hosts.add(host)
    batch.domains.push(domain)
  }
  return { batches: [...batches.values()], refused }
}
