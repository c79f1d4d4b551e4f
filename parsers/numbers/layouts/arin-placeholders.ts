/** ARIN's records of resources that another RIR holds. */
import type { Elsewhere } from '../../parser.js'
import { valueFor } from '../common/reply.js'
import { elsewhere, rirNamedIn } from '../common/rirs.js'
import type { Section, Summary } from './arin-sections.js'
import { namesIn } from './arin-summaries.js'

const RIR_ORGS = /^(?:RIPE|APNIC|LACNIC|AFRINIC)$/
const RIR_HOLDERS =
  /^(?:RIPE Network Coordination Cent(?:re|er)|(?:Asia Pacific|African) Network Information Cent(?:re|er)|Latin American and Caribbean IP address Regional Registry|Various Registries(?: \(Maintained by ARIN\))?)$/i
const ARIN_ITSELF = /^American Registry for Internet Numbers/

/** A customer's `rwhois://` referral changes nothing: ARIN's record stands. */
export function placeholder({ type, fields, holder }: Section): Elsewhere | undefined {
  const holderId = valueFor(holder, 'orgid') ?? ''
  const registry = /(?:Allocated to|Transferred to|Maintained by) (.*)/i.exec(valueFor(fields, 'nettype') ?? '')?.[1]
  if (registry === undefined && (type !== 'asnumber' || !RIR_ORGS.test(holderId))) return undefined
  const server = rirNamedIn(registry ?? holderId) ?? rirNamedIn(valueFor(holder, 'referralserver') ?? '')
  return elsewhere(server === 'whois.arin.net' ? undefined : server)
}

/**
 * A summary has no type, only names. A provider can give its customer any name, so an RIR's counts only for a resource
 * that ARIN named after that RIR or after its /8, and that is inside nobody else's.
 */
export function listedPlaceholder(summary: Summary, wider: Summary[]): Elsewhere | undefined {
  const { holder, own = '' } = namesIn(summary)
  const isOfRegistry = (other: Summary): boolean =>
    [RIR_HOLDERS, ARIN_ITSELF].some((name) => name.test(namesIn(other).holder))
  if (!RIR_HOLDERS.test(holder) || !wider.every(isOfRegistry)) return undefined
  if (!/RIPE|APNIC|LACNIC|AFRINIC|ERX|^(?:NET-?\d+)?$/i.test(own)) return undefined
  return elsewhere(/^Various/i.test(holder) ? undefined : rirNamedIn(holder))
}
