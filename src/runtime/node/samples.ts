/** `--samples`: starts the invented registries on loopback, and routes their queries to them. */
import { readFileSync } from 'node:fs'
import { WHOIS_PORT } from '../../config/endpoint.js'
import { type Settings, toSettings } from '../../config/settings.js'
import { RDAP_ONLY_ZONE, SAMPLE_ZONES, sampleServiceHost, withSampleServices } from '../sample-services.js'
import { samplesFolder } from './samples/folder.js'
import { withSavedReplies } from './samples/front.js'
import { startRdapServer } from './samples/rdap-server.js'
import { samplesOf, startWhoisServer } from './samples/whois-server.js'

const NAMES = 'whois.nic.example'
const NUMBERS = 'whois.rir.example'
const NO_MATCH: Record<string, string> = {
  [NAMES]: 'No match found.\r\n',
  [NUMBERS]: '%ERROR:101: no entries found\r\n',
}

/** Starts the servers, and returns `settings` with the routes to them. They end with the process. */
export async function withSamples(given: Settings, configFile?: string): Promise<Settings> {
  if (given.front) return withSavedReplies(given, given.front, configFile)
  const own = toSettings(JSON.parse(readFileSync(new URL('config.json', samplesFolder(NAMES)), 'utf8')))
  const settings: Settings = {
    ...given,
    servers: new Map([...given.servers, ...own.servers]),
    registries: new Map([...given.registries, ...own.registries]),
    connectTo: new Map(given.connectTo),
    outbound: structuredClone(given.outbound),
    sampleNumbers: { host: NUMBERS, port: WHOIS_PORT },
  }
  const paths: string[] = []
  for (const [host, noMatch] of Object.entries(NO_MATCH)) {
    const samples = samplesOf(host, settings)
    settings.connectTo.set(host, await startWhoisServer(samples, noMatch))
    paths.push(...samples.map(({ path }) => path))
  }
  const origins = new Map<string, string>()
  for (const zone of SAMPLE_ZONES) {
    const host = sampleServiceHost(zone)
    const server = await startRdapServer(host)
    origins.set(host, server.origin)
    if (zone === RDAP_ONLY_ZONE) paths.push(...server.paths)
  }
  const routed = withSampleServices(settings, origins, paths)
  // A proxy would reach its own loopback, and another local address may not reach ours.
  for (const host of [NAMES, NUMBERS, ...(routed.sampleZones ?? []).map(sampleServiceHost)])
    for (const byHost of Object.values(routed.outbound ?? {})) byHost.set(host, false)
  return routed
}
