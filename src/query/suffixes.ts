/** Where in a name registrations are made, by the Public Suffix List and the zones that it lacks. Names are A-labels. */
import { getPublicSuffix, parse } from 'tldts'

/** Zones with a registry of their own that the list has in its ICANN section, or not at all. */
const OTHER_ZONES = new Set(
  `edu.cn ac.za alt.za edu.za com.uy nhs.uk police.uk mod.uk mil.uk parliament.uk uk.co
  ar.com gb.com hu.com kr.com no.com qc.com uy.com`.split(/\s+/),
)

/** Zones that their TLD's registry registers names in, though the list takes each for a name itself. */
const DEEPER_ZONES = new Set('act.gov.au nsw.gov.au eq.edu.au education.tas.edu.au schools.nsw.edu.au'.split(' '))

/** A Canadian, Japanese or Italian municipality has its kind as a label before its name. */
const MUNICIPALITY =
  /^(?:(?:city|town|township|village|ville)\.[^.]+\.[a-z]{2}\.ca|(?:city|town|vill|pref|metro)\.[^.]+\.lg\.jp|comune\.[^.]+\.[^.]+\.it)$/

/** Under these, a name with one label more may be a registration of its own, or a host. Only the registry can tell. */
const TWO_DEPTHS = /^[^.]+\.(?:name|[a-z]{2}\.(?:ca|us|it)|lg\.jp)$|^nt\.gov\.au$/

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

export interface Registrable {
  domain: string
  /** Set where `domain` may be only a host of this one. */
  parent?: string
}

/**
 * The part of a name that someone can register: `shop.co.uk` for `www.shop.co.uk`. `routed` is the longest suffix that
 * has a server, since the list lacks some of those.
 */
export function registrableOf(name: string, routed: string): Registrable {
  if (name.endsWith('.arpa') || name.indexOf('.') === name.lastIndexOf('.')) return { domain: name }
  const suffixes = [routed, separateZone(name, routed), getPublicSuffix(name, AS_GIVEN)]
  const depth = Math.max(...suffixes.map((suffix) => suffix?.split('.').length ?? 0))
  const labels = name.split('.')
  const [listed, deeper] = [labels.slice(-depth - 1).join('.'), labels.slice(-depth - 2).join('.')]
  if (deeper === listed || deeper.startsWith('www.')) return { domain: listed }
  if (DEEPER_ZONES.has(listed) || MUNICIPALITY.test(deeper)) return { domain: deeper }
  return TWO_DEPTHS.test(listed) ? { domain: deeper, parent: listed } : { domain: listed }
}
