/** Which WHOIS server holds a name, a number or a handle. Each index is built on first use. */
import type { IpRange } from '../../parsers/values/ip.js'
import { lazy } from '../lazy.js'
import { EXTRA_SERVERS, WHOIS_NIC_SUFFIXES } from './extra-servers.js'
import { type BootstrapRegistry, BUILT_IN_SERVICES, tagOf } from './services.js'
import { ROOT_ZONE } from './tables/root-zone.js'

/** IANA's bootstrap files name an RIR by its RDAP service. */
const RIR_SERVERS = new Map([
  ['rdap.afrinic.net', 'whois.afrinic.net'],
  ['rdap.apnic.net', 'whois.apnic.net'],
  ['rdap.arin.net', 'whois.arin.net'],
  ['rdap.db.ripe.net', 'whois.ripe.net'],
  ['rdap.lacnic.net', 'whois.lacnic.net'],
])

const NIR_SERVERS = [
  'whois.registro.br',
  'whois.nic.br',
  'whois.nic.ad.jp',
  'whois.kisa.or.kr',
  'whois.nic.or.kr',
  'whois.krnic.net',
  'whois.twnic.net',
  'whois.twnic.net.tw',
]

/** What follows a handle's last hyphen, for the number registries. */
const TAG_SERVERS = new Map([
  ['ARIN', 'whois.arin.net'],
  ['RIPE', 'whois.ripe.net'],
  ['AP', 'whois.apnic.net'],
  ['APNIC', 'whois.apnic.net'],
  ['LACNIC', 'whois.lacnic.net'],
  ['AFRINIC', 'whois.afrinic.net'],
  // AFRINIC has maintainers with such names too; most are RIPE's.
  ['MNT', 'whois.ripe.net'],
  // APNIC holds copies of these NIRs' contacts, and their own servers take no handles.
  ['KR', 'whois.apnic.net'],
  ['TW', 'whois.apnic.net'],
])

/** The same for domain registries, by TLD, so that the host follows IANA's table. */
const TAG_ZONES = new Map([
  ['FRNIC', 'fr'],
  ['NORID', 'no'],
  ['CZNIC', 'cz'],
  ['NICAT', 'at'],
  ['IS', 'is'],
  ['IL', 'il'],
  ['IRNIC', 'ir'],
  ['UANIC', 'ua'],
  ['RU', 'ru'],
  ['SU', 'su'],
  ['KG', 'kg'],
  ['NICCI', 'ci'],
])

const JPNIC_HANDLE = /^(?:[A-Z]{2}\d+JP|JP\d{8})$/i

function words(text: string): string[] {
  return text.split(/\s+/)
}

const zones = lazy(() => {
  const servers = new Map<string, string>()
  const websites = new Map<string, string | undefined>()
  for (const row of ROOT_ZONE.split('\n')) {
    const [tld = '', server = '-', website] = row.split(' ')
    websites.set(tld, website)
    if (server !== '-') servers.set(tld, server === '+' ? `whois.nic.${tld}` : server)
  }
  for (const suffix of words(WHOIS_NIC_SUFFIXES)) servers.set(suffix, `whois.nic.${suffix}`)
  for (const [host, suffixes] of Object.entries(EXTRA_SERVERS)) {
    for (const suffix of words(suffixes)) servers.set(suffix, host)
  }
  return { servers, websites }
})

const knownServers = lazy(() => new Set([...zones().servers.values(), ...RIR_SERVERS.values(), ...NIR_SERVERS]))

function rirServer(rdapUrl: string | undefined): string | undefined {
  return RIR_SERVERS.get(rdapUrl?.split('/')[2] ?? '')
}

/** The WHOIS host for exactly this TLD or special zone. */
export function zoneServer(suffix: string): string | undefined {
  return zones().servers.get(suffix)
}

/** Undefined for a name that is not in the root zone. */
export function tldInfo(tld: string): { website?: string } | undefined {
  const { websites } = zones()
  const website = websites.get(tld)
  if (website) return { website }
  return websites.has(tld) ? {} : undefined
}

export function allZones(): [suffix: string, host: string][] {
  return [...zones().servers]
}

/** The RIR to which IANA gave a block that holds the whole range. */
export function rangeServer(range: IpRange, services: BootstrapRegistry = BUILT_IN_SERVICES): string | undefined {
  return rirServer(services.forRange(range))
}

export function asnServer(n: number, services: BootstrapRegistry = BUILT_IN_SERVICES): string | undefined {
  return rirServer(services.forAsn(n))
}

/** The registry that a handle's suffix names. */
export function handleServer(handle: string): string | undefined {
  if (JPNIC_HANDLE.test(handle)) return 'whois.nic.ad.jp'
  const tag = tagOf(handle)
  return TAG_SERVERS.get(tag) ?? zoneServer(TAG_ZONES.get(tag) ?? '')
}

export function isKnownServer(host: string): boolean {
  return knownServers().has(host)
}

/** Whether ICANN's contracts bind a TLD. They make it list an RDAP service, which tells most IDN ones from a country's. */
export function isGenericTld(tld: string): boolean {
  if (tld.startsWith('xn--')) return BUILT_IN_SERVICES.forZone(tld)?.listed === true
  return tld.length > 2 && tldInfo(tld) !== undefined
}
