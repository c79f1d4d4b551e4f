/** Where in a name registrations are made, by the Public Suffix List and the zones that it lacks. Names are A-labels. */
import { getPublicSuffix, parse } from 'tldts'

/** Zones with a registry of their own that the list has in its ICANN section, or not at all. */
const OTHER_ZONES = new Set(
  `edu.cn ac.za alt.za edu.za com.uy nhs.uk police.uk mod.uk mil.uk parliament.uk uk.co
  ar.com gb.com hu.com kr.com no.com qc.com uy.com`.split(/\s+/),
)

const AS_GIVEN = { extractHostname: false, detectIp: false }
const WITH_PRIVATE = { ...AS_GIVEN, allowPrivateDomains: true }

/** Asks about a child that no rule names, so that `*.zone` counts as a rule for the zone too. */
function isPrivateZone(zone: string): boolean {
  const { isPrivate, publicSuffix } = parse(`_.${zone}`, WITH_PRIVATE)
  return isPrivate === true && publicSuffix !== null && publicSuffix.length >= zone.length
}

/**
 * The longest zone above `name` and below `parent` whose names the parent's registry does not keep: `eu.org` for
 * `nl.eu.org`. A zone's own name is not in it.
 */
export function separateZone(name: string, parent: string): string | undefined {
  for (let dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
    const zone = name.slice(dot + 1)
    if (zone.length <= parent.length) break
    if (OTHER_ZONES.has(zone) || isPrivateZone(zone)) return zone
  }
  return undefined
}

/**
 * The part of a name that someone can register: `shop.co.uk` for `www.shop.co.uk`. `routed` is the longest suffix that
 * has a server, since the list lacks some of those.
 */
export function registrableDomain(name: string, routed: string): string {
  if (name.endsWith('.arpa') || name.indexOf('.') === name.lastIndexOf('.')) return name
  const suffixes = [routed, separateZone(name, routed), getPublicSuffix(name, AS_GIVEN)]
  const depth = Math.max(...suffixes.map((suffix) => suffix?.split('.').length ?? 0))
  return name
    .split('.')
    .slice(-depth - 1)
    .join('.')
}
