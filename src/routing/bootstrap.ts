/** RFC 9224 bootstrap files: IANA's services, and this gateway wherever IANA has none. */
import type { Settings } from '../config/settings.js'
import { allZones, ianaBootstrap, rdapForZone } from './iana.js'

export const BOOTSTRAP_FILES = ['dns', 'ipv4', 'ipv6', 'asn', 'object-tags'] as const

export interface Bootstrap {
  version: '1.0'
  publication: string
  description: string
  services: string[][][]
}

/** Zones below a TLD count too: clients take the longest match, and the TLD's own service does not know them. */
function ownZones({ servers, front }: Settings): string[] {
  if (front) return front.zones
  const zones = new Set([...allZones().map(([zone]) => zone), ...servers.keys()])
  return [...zones].filter((zone) => !rdapForZone(zone)?.listed).sort()
}

export function bootstrap(name: (typeof BOOTSTRAP_FILES)[number], settings: Settings, base: string): Bootstrap {
  const { publication, services } = ianaBootstrap(name)
  const zones = name === 'dns' ? ownZones(settings) : []
  const others = services
    .map((service) =>
      name === 'dns' ? [(service[0] ?? []).filter((zone) => !zones.includes(zone)), ...service.slice(1)] : service,
    )
    .filter((service) => service.at(-2)?.length)
  return {
    version: '1.0',
    publication,
    description: `IANA's RDAP bootstrap services (${name})${zones.length > 0 ? ', and this gateway for the zones that it answers' : ''}`,
    services: zones.length > 0 ? [...others, [zones, [`${base}/`]]] : others,
  }
}
