/** Which WHOIS server and which RDAP service hold a name, a number or a handle. Each index is built on first use. */
import { contains, type IpRange, parsePrefix } from '../../parsers/values/ip.js'
import { EXTRA_SERVERS, WHOIS_NIC_SUFFIXES } from './extra-servers.js'
import { BOOTSTRAP, type BootstrapName } from './tables/bootstrap.js'
import { ROOT_ZONE } from './tables/root-zone.js'
import { UNLISTED_RDAP } from './unlisted-rdap.js'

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

function lazy<T>(build: () => T): () => T {
  let value: T | undefined
  return () => (value ??= build())
}

function words(text: string): string[] {
  return text.split(/\s+/)
}

function services(name: BootstrapName): [entries: string[], urls: string[]][] {
  return BOOTSTRAP[name].services.split('\n').map((row) => {
    const [entries = '', urls = ''] = row.split('|')
    return [words(entries), words(urls)]
  })
}

/** Each entry of a bootstrap file with its service's best URL. */
function entries(name: BootstrapName): [entry: string, url: string][] {
  return services(name).flatMap(([keys, urls]) => {
    const url = urls.find((candidate) => candidate.startsWith('https:')) ?? urls[0] ?? ''
    return keys.map((key): [string, string] => [key, url.endsWith('/') ? url : `${url}/`])
  })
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

const zoneServices = lazy(() => {
  const index = new Map<string, { url: string; listed: boolean }>()
  for (const [url, tlds] of Object.entries(UNLISTED_RDAP)) {
    for (const tld of words(tlds)) index.set(tld, { url, listed: false })
  }
  for (const [tld, url] of entries('dns')) index.set(tld, { url, listed: true })
  return index
})

/** Longest prefixes first (RFC 9224 §5). */
const rangeServices = lazy(() =>
  [...entries('ipv4'), ...entries('ipv6')]
    .flatMap(([prefix, url]) => {
      const range = parsePrefix(prefix)
      return range ? [{ range, url }] : []
    })
    .sort((a, b) => Number(a.range.last - a.range.first - (b.range.last - b.range.first))),
)

const asnServices = lazy(() =>
  entries('asn').map(([block, url]) => {
    const [first = 0, last = first] = block.split('-').map(Number)
    return { first, last, url }
  }),
)

const tagServices = lazy(() => new Map(entries('object-tags').map(([tag, url]) => [tag.toUpperCase(), url])))

function tagOf(handle: string): string {
  return /.-([a-z0-9]{1,8})$/i.exec(handle)?.[1]?.toUpperCase() ?? ''
}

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
export function rangeServer(range: IpRange): string | undefined {
  return rirServer(rdapForRange(range))
}

export function asnServer(n: number): string | undefined {
  return rirServer(rdapForAsn(n))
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

/** A TLD's own RDAP service; `listed` if IANA's dns.json has it. */
export function rdapForZone(tld: string): { url: string; listed: boolean } | undefined {
  return zoneServices().get(tld)
}

export function rdapForRange(range: IpRange): string | undefined {
  return rangeServices().find((service) => contains(service.range, range))?.url
}

export function rdapForAsn(n: number): string | undefined {
  return asnServices().find(({ first, last }) => first <= n && n <= last)?.url
}

/** By RFC 8521's tags. APNIC registered `APNIC`, but its handles end in `-AP`. */
export function rdapForHandle(handle: string): string | undefined {
  const tag = tagOf(handle)
  return tagServices().get(tag === 'AP' ? 'APNIC' : tag)
}

/** IANA's services, in new arrays. An object tag's list of contacts is empty. */
export function ianaBootstrap(name: BootstrapName): { publication: string; services: string[][][] } {
  return {
    publication: BOOTSTRAP[name].publication,
    services: services(name).map((lists) => (name === 'object-tags' ? [[], ...lists] : lists)),
  }
}
