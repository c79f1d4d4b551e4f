/**
 * What a key can mean to a server of RIPE's kind. Asked for persons, it matches the key against their handles and
 * against the words of their names, with no cap.
 */
import { countryCode } from '../../values/countries.js'

/** `EXAMPLE` is the source of the invented registry that `--samples` serves. */
const OF_REGISTRY = /^[a-z][a-z\d]*-(?:RIPE|AFRINIC|AP|APNIC|ARIN|LACNIC|EXAMPLE)$/i
const OF_COUNTRY = /^[a-z]{2,4}[1-9]\d{0,5}-([a-z]{2})$/i
const OF_OTHER_CLASS = /^(?:ORG|IRT|MNT|MAINT)-|-MNT$/i

/**
 * Whether a key is a person's or a role's handle, and no likely part of a name. A handle's syntax is not enough: `NOC`,
 * `TELE2` and `JEAN-LUC` have it. These keys stay rare in names even if a server parts words at the hyphen.
 */
export function isOnlyHandle(key: string): boolean {
  return OF_REGISTRY.test(key) || countryCode(OF_COUNTRY.exec(key)?.[1] ?? '') !== undefined
}

/** Whether a key is marked as an organisation's, a maintainer's or an incident response team's. */
export function isOfOtherClass(key: string): boolean {
  return OF_OTHER_CLASS.test(key)
}
