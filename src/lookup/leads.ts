/** The ways in which a domain's registrar can be asked, the best first. */
import type { ParserFor } from '../../parsers/index.js'
import type { Query } from '../../parsers/parser.js'
import type { Domain } from '../../parsers/record.js'
import type { Settings } from '../config/settings.js'
import type { Get, Hop } from '../native/get.js'
import { redirectTarget } from '../native/redirect.js'
import { resolveNative } from '../native/resolve.js'
import { httpDestination } from '../platform/http.js'
import type { Problem } from '../problem.js'
import { isThin } from '../records.js'
import { isRegistrarClosed } from '../routing/closed-whois.js'
import { isKnownServer } from '../routing/iana.js'
import { registrarUrl } from '../routing/registrars.js'
import type { Router } from '../routing/router.js'
import { failureProblem } from '../upstream/failures.js'
import type { Resolved, UpstreamResult } from '../upstream/result.js'
import type { Ask } from '../whois/ask.js'
import { referralTarget } from '../whois/referral.js'
import { resolveReferral } from '../whois/resolve.js'

/** Live, or from a transcript. */
export interface Upstreams {
  ask: Ask
  get: Get
}

export interface Lead {
  /** A WHOIS host, or an RDAP service's origin. None is asked twice. */
  server: string
  follow(upstreams: Upstreams, query: Query): Promise<UpstreamResult>
}

function refused(problem: Problem): Lead {
  return { server: '', follow: async () => problem }
}

/** The `server` that a lead to this answer would have. */
export function serverOf({ server, native }: Resolved): string {
  return native ? new URL(native.url).origin : server
}

export class Leads {
  constructor(
    private readonly settings: Settings,
    private readonly router: Router,
    private readonly parserFor: ParserFor,
  ) {}

  /** Where a registry's answer points, and where IANA's table does. A client that chose the server gets only the first. */
  ofRegistry(answer: Resolved, isPinned: boolean | undefined): Lead[] {
    const named = this.namedIn(answer)
    const url = isPinned ? undefined : registrarUrl(answer.records[0] as Domain, this.router)
    const listed = url ? this.toRdap({ url: new URL(url), publicOnly: true }) : undefined
    const leads = named && isRegistrarClosed(named.server) ? [listed, named] : [named, listed]
    return leads.filter((lead) => lead !== undefined)
  }

  namedIn({ records, referral, native }: Resolved): Lead | undefined {
    if (!referral) return undefined
    if (native) {
      const url = new URL(native.url)
      const hop = redirectTarget(referral, url, url, this.settings)
      return hop ? this.toRdap(hop) : refused(failureProblem('the RDAP service named for it', { outcome: 'bad-link' }))
    }
    const target = referralTarget(referral)
    if (!target) return refused(failureProblem('the WHOIS server named for it', { outcome: 'not-public' }))
    // A registry that holds the contacts may name a server of its own, which would only repeat its date.
    if (isKnownServer(target.host) && !isThin(records[0] as Domain)) return undefined
    const { parserFor } = this
    return { server: target.host, follow: ({ ask }, query) => resolveReferral(target, query, { ask, parserFor }) }
  }

  private toRdap({ url, publicOnly }: Hop): Lead | undefined {
    const { settings } = this
    if (settings.nativeRdap === 'never' || !httpDestination(url, settings)) return undefined
    return { server: url.origin, follow: ({ get }, query) => resolveNative(url.href, query, get, settings, publicOnly) }
  }
}
