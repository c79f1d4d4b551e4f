// Sorts the root zone's TLDs by the services that the built-in tables know for them.
import { builtInRegistry } from '../parsers/domains/index.js'
import { zoneServer } from '../src/routing/iana.js'
import { BUILT_IN_SERVICES } from '../src/routing/services.js'
import { ROOT_ZONE } from '../src/routing/tables/root-zone.js'

/** Whether the server's parser was checked against a recent reply. */
export function isChecked(host: string): boolean {
  return builtInRegistry(host)?.checked?.includes(host) === true
}

const rows = ROOT_ZONE.split('\n').map((row) => row.split(' '))
const all = rows.map(([tld = '']) => tld)
const withServerAtIana = new Set(rows.filter(([, server]) => server !== '-').map(([tld]) => tld))
const whoisOnly = all.filter((tld) => zoneServer(tld) && !BUILT_IN_SERVICES.forZone(tld)?.listed)

export const COVERAGE = {
  all,
  served: all.filter((tld) => zoneServer(tld) || BUILT_IN_SERVICES.forZone(tld)),
  /** The gateway knows a WHOIS server, and IANA lists no RDAP service. */
  whoisOnly,
  whoisOnlyAtIana: whoisOnly.filter((tld) => withServerAtIana.has(tld)),
  whoisOnlyUnlisted: whoisOnly.filter((tld) => !withServerAtIana.has(tld)),
  whoisOnlyUnchecked: whoisOnly.filter((tld) => !isChecked(zoneServer(tld) ?? '')),
  withUnlistedRdap: whoisOnly.filter((tld) => BUILT_IN_SERVICES.forZone(tld)),
  both: all.filter((tld) => zoneServer(tld) && BUILT_IN_SERVICES.forZone(tld)?.listed),
  rdapOnly: all.filter((tld) => !zoneServer(tld) && BUILT_IN_SERVICES.forZone(tld)),
} satisfies Record<string, string[]>
