/** RFC 9224 bootstrap files: IANA's services, and this gateway wherever IANA has none. */
import type { Settings } from '../config/settings.js'
import { allZones } from './iana.js'
import type { BootstrapRegistry } from './services.js'

export const BOOTSTRAP_FILES = ['dns', 'ipv4', 'ipv6', 'asn', 'object-tags'] as const

export interface Bootstrap {
  version: '1.0'
  publication: string
  description: string
  services: string[][][]
}

/** Zones below a TLD count too: clients take the longest match, and the TLD's own service does not know them. */
function ownZones({ servers, rdapServers, nativeRdap, front }: Settings, iana: BootstrapRegistry): string[] {
  if (front) return front.zones
  const added = nativeRdap === 'never' ? [] : rdapServers.keys()
  const zones = new Set([...allZones().map(([zone]) => zone), ...servers.keys(), ...added])
  return [...zones].filter((zone) => !iana.forZone(zone)?.listed).sort()
}

export function bootstrap(
  name: (typeof BOOTSTRAP_FILES)[number],
  settings: Settings,
  iana: BootstrapRegistry,
  base: string,
): Bootstrap {
  const { publication, services } = iana.file(name)
  const zones = name === 'dns' ? ownZones(settings, iana) : []
  const others = services
    .map(([entries, urls]) => [entries.filter((entry) => !zones.includes(entry)), urls])
    .filter(([entries]) => entries?.length)
    // An object tag's service starts with its contacts (RFC 8521 §3), which are not kept.
    .map((service) => (name === 'object-tags' ? [[], ...service] : service))
  return {
    version: '1.0',
    publication,
    description: `IANA's RDAP bootstrap services (${name})${zones.length > 0 ? ', and this gateway for the zones that it answers' : ''}`,
    services: zones.length > 0 ? [...others, [zones, [`${base}/`]]] : others,
  }
}
