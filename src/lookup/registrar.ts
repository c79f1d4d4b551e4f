/** Adds a registrar's record to the registry's, whichever protocol gave either. */
import type { Query } from '../../parsers/parser.js'
import type { Domain } from '../../parsers/record.js'
import type { Settings } from '../config/settings.js'
import { Problem } from '../problem.js'
import { isThin } from '../records.js'
import { dateOf, expiryOf } from '../summary/expiry.js'
import { isAutoRenewed, looksAutoRenewed } from '../summary/renewal.js'
import { registrarGap } from '../upstream/gaps.js'
import type { Resolved } from '../upstream/result.js'
import { mergeRegistrar } from '../whois/merge.js'
import { type Lead, type Leads, serverOf } from './leads.js'
import type { TryLeads } from './try-leads.js'

/** A registrar may point on to its reseller. */
const MAX_HOPS = 2

function merge(resolved: Resolved, theirs: Resolved): void {
  const [domain, given] = [resolved.records[0], theirs.records[0]] as [Domain, Domain]
  const isFirst = !resolved.moves
  resolved.moves ??= new Map()
  if (resolved.renewalDoubt && expiryOf(given)) resolved.renewalDoubt = 'answered'
  resolved.referred.push(...mergeRegistrar(domain, given, { host: theirs.server, moves: resolved.moves, isFirst }))
  resolved.terms.push(...theirs.terms)
  resolved.gaps.push(...theirs.gaps.map((gap) => ({ ...gap, isOfRegistrar: true })))
  resolved.misencoded.push(...theirs.misencoded)
}

export class Registrars {
  constructor(
    private readonly settings: Settings,
    private readonly leads: Leads,
  ) {}

  /** The leads that are worth following from a registry's record of a domain. It notes a renewal that is in doubt. */
  wanted(resolved: Resolved, isPinned: boolean | undefined): Lead[] {
    const { followReferrals } = this.settings
    const domain = resolved.records[0] as Domain
    if (isAutoRenewed(domain)) resolved.renewalDoubt = 'open'
    if (!followReferrals) return []
    const mayBeUnpaid = resolved.renewalDoubt !== undefined || looksAutoRenewed(domain)
    const isLacking = isThin(domain) && (followReferrals !== 'for-expiry' || !dateOf(domain, 'expiration'))
    if (!mayBeUnpaid && !isLacking) return []
    const servers = new Set([serverOf(resolved)])
    const leads = this.leads
      .ofRegistry(resolved, isPinned)
      .filter(({ server }) => !servers.has(server) && servers.add(server))
    if (mayBeUnpaid && leads.length > 0) resolved.renewalDoubt = 'open'
    return leads
  }

  /** A registrar's failure is a gap, and never costs the registry's record. */
  async follow(resolved: Resolved, query: Query, wanted: Lead[], tryLeads: TryLeads): Promise<void> {
    const asked = new Set([serverOf(resolved)])
    for (let hop = 0, leads = wanted; hop < MAX_HOPS && leads.length > 0; hop++) {
      const tried = await tryLeads(leads, query, resolved.renewalDoubt === 'open')
      const results = leads.flatMap((lead) => tried.get(lead) ?? [])
      const theirs = results.find((result): result is Resolved => !(result instanceof Problem))
      if (!theirs) {
        const lacking = `The registrar's ${isThin(resolved.records[0] as Domain) ? 'contacts are' : 'expiry is'} missing`
        if (results.length > 0) resolved.gaps.push(registrarGap(lacking, results as Problem[]))
        else resolved.lacksRegistrar = hop === 0
        return
      }
      for (const { server } of tried.keys()) asked.add(server)
      const onward = isThin(theirs.records[0] as Domain) ? this.leads.namedIn(theirs) : undefined
      merge(resolved, theirs)
      // If this record has no date to settle a doubt with, the registrar's other service may.
      const next = resolved.renewalDoubt === 'open' ? [...wanted, onward] : [onward]
      leads = next.filter((lead): lead is Lead => lead !== undefined && !asked.has(lead.server)).slice(0, 1)
    }
  }
}
