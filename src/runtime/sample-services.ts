/** The samples' invented RDAP services, and how they join a configuration on either runtime. */
import type { Settings } from '../config/settings.js'

/** A TLD that has RDAP only. */
export const RDAP_ONLY_ZONE = 'test'
/** `example` has the names of the WHOIS samples, so that the two can be compared. */
export const SAMPLE_ZONES: string[] = ['example', RDAP_ONLY_ZONE]

export function sampleServiceHost(zone: string): string {
  return `rdap.nic.${zone}`
}

/** `origins` has each service's loopback origin by its host, and `paths` are those of all the samples. */
export function withSampleServices(given: Settings, origins: Map<string, string>, paths: string[]): Settings {
  // People try their own registries under .test, so a configuration that has it stands.
  const isTaken = given.servers.has(RDAP_ONLY_ZONE) || given.rdapServers.has(RDAP_ONLY_ZONE)
  const sampleZones = SAMPLE_ZONES.filter((zone) => !isTaken || zone !== RDAP_ONLY_ZONE)
  const [rdapServers, rdapConnectTo] = [new Map(given.rdapServers), new Map(given.rdapConnectTo)]
  for (const zone of sampleZones) {
    const host = sampleServiceHost(zone)
    rdapServers.set(zone, `https://${host}/`)
    rdapConnectTo.set(host, origins.get(host) as string)
  }
  const isServed = !isTaken && given.nativeRdap !== 'never'
  const samplePaths = paths.filter((path) => isServed || !path.endsWith(`.${RDAP_ONLY_ZONE}`))
  return { ...given, rdapServers, rdapConnectTo, sampleZones, samplePaths }
}
