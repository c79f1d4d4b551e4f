/** Tells a registry that publishes no expiry from an answer that has lost it. A monitor must not rest on the second. */
import type { RegistryDefinition } from '../../parsers/domains/dialect/definition.js'
import { UNKNOWN_ZONE } from '../../parsers/domains/fields/writer.js'
import { builtInRegistry } from '../../parsers/domains/index.js'
import type { Query } from '../../parsers/parser.js'
import type { Domain } from '../../parsers/record.js'
import { isGenericTld } from '../routing/iana.js'
import type { Route } from '../routing/router.js'
import type { Resolved } from '../upstream/result.js'
import { expiryOf } from './expiry.js'
import type { NoExpiryReason } from './types.js'

const DATE = /(?<!\d)(?:19|20)\d\d(?:[01]\d[0-3]\d)?(?!\d)|\b\d\d?[./-]\w{1,3}[./-]\d\d\b/
const EXPIRY_WORD = /expir|paid.till|valid.(?:until|till|to)\b|renewal.date/i

/** The lines with a date that became no event. */
function unreadDates({ unmapped, remarks }: Domain): string[] {
  return [...unmapped, ...remarks.flatMap(({ title, lines }) => (title === UNKNOWN_ZONE ? [] : lines))].filter((line) =>
    DATE.test(line),
  )
}

/** ICANN's contracts make every generic TLD publish the date. An IDN one is not surely told from a country's. */
function mustPublish(tld = ''): boolean {
  return !tld.startsWith('xn--') && isGenericTld(tld)
}

/** Null if the record has an expiry. A fetched record goes by the definition of its registry's WHOIS server. */
export function whyNoExpiry(
  { records, gaps, server, native }: Resolved,
  route: Route,
  configured: Map<string, RegistryDefinition>,
): NoExpiryReason | null {
  const domain = records[0] as Domain
  if (expiryOf(domain)) return null
  const host = native ? (route.server?.host ?? '') : server
  const builtIn = builtInRegistry(host)
  const unread = unreadDates(domain)
  const hasNone =
    domain.name.endsWith('.arpa') ||
    !domain.name.includes('.') ||
    (configured.get(host) ?? builtIn)?.noExpiry?.includes(host)
  if (hasNone) return unread.some((line) => EXPIRY_WORD.test(line)) ? 'incomplete' : 'not-published'
  // Of a registry that is not known, only a reply that was read to its last date shows that it has none.
  return builtIn || mustPublish(route.tld) || gaps.length + unread.length > 0 ? 'incomplete' : 'not-published'
}

/** Marks a domain's record that lacks the expiry which its registry gives, unless a gap of the registry's says why. */
export function withExpiryGap(
  resolved: Resolved,
  { type }: Query,
  route: Route,
  configured: Map<string, RegistryDefinition>,
): Resolved {
  const { gaps, server } = resolved
  const isExplained = gaps.some(({ transient, isOfRegistrar }) => transient && !isOfRegistrar)
  if (type === 'domain' && !isExplained && whyNoExpiry(resolved, route, configured) === 'incomplete') {
    const description = `No expiry date was read in the reply of ${server}, though its records should have one.`
    gaps.push({ reason: 'unexplainable reasons', description, transient: true })
  }
  return resolved
}
