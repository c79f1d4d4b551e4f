/** Names, addresses and AS numbers that no registry hands out. */
import { contains, type IpRange, parsePrefix } from '../../parsers/values/ip.js'

interface SpecialRange {
  name: string
  rfc: string
  prefix: string
}

interface SpecialAsns {
  name: string
  rfc: string
  first: number
  last: number
}

/** IANA's special-purpose registries, with multicast. AS112 and AMT space is left out: the RIRs have its records. */
const RANGES: [prefix: string, name: string, rfc: number][] = [
  ['0.0.0.0/8', 'This network', 791],
  ['10.0.0.0/8', 'Private use', 1918],
  ['100.64.0.0/10', 'Shared address space', 6598],
  ['127.0.0.0/8', 'Loopback', 1122],
  ['169.254.0.0/16', 'Link-local', 3927],
  ['172.16.0.0/12', 'Private use', 1918],
  ['192.0.0.0/24', 'IETF protocol assignments', 6890],
  ['192.0.2.0/24', 'Documentation', 5737],
  ['192.88.99.0/24', 'Deprecated 6to4 relay anycast', 7526],
  ['192.168.0.0/16', 'Private use', 1918],
  ['198.18.0.0/15', 'Benchmarking', 2544],
  ['198.51.100.0/24', 'Documentation', 5737],
  ['203.0.113.0/24', 'Documentation', 5737],
  ['224.0.0.0/4', 'Multicast', 5771],
  ['240.0.0.0/4', 'Reserved', 1112],
  ['255.255.255.255/32', 'Limited broadcast', 919],
  ['::/128', 'Unspecified address', 4291],
  ['::1/128', 'Loopback', 4291],
  ['::/96', 'Deprecated IPv4-compatible addresses', 4291],
  ['::ffff:0:0/96', 'IPv4-mapped addresses', 4291],
  ['64:ff9b::/96', 'IPv4-IPv6 translation', 6052],
  ['64:ff9b:1::/48', 'Local IPv4-IPv6 translation', 8215],
  ['100::/64', 'Discard-only', 6666],
  ['2001::/23', 'IETF protocol assignments', 2928],
  ['2001::/32', 'Teredo', 4380],
  ['2001:2::/48', 'Benchmarking', 5180],
  ['2001:20::/28', 'ORCHIDv2', 7343],
  ['2001:db8::/32', 'Documentation', 3849],
  ['2002::/16', '6to4', 3056],
  ['3fff::/20', 'Documentation', 9637],
  ['5f00::/16', 'Segment routing identifiers', 9602],
  ['fc00::/7', 'Unique local', 4193],
  ['fe80::/10', 'Link-local', 4291],
  ['fec0::/10', 'Deprecated site-local', 3879],
  ['ff00::/8', 'Multicast', 4291],
]

const ASNS: SpecialAsns[] = [
  { name: 'Reserved', rfc: 'RFC 7607', first: 0, last: 0 },
  { name: 'AS_TRANS', rfc: 'RFC 6793', first: 23456, last: 23456 },
  { name: 'Documentation', rfc: 'RFC 5398', first: 64496, last: 64511 },
  { name: 'Private use', rfc: 'RFC 6996', first: 64512, last: 65534 },
  { name: 'Reserved', rfc: 'RFC 7300', first: 65535, last: 65535 },
  { name: 'Documentation', rfc: 'RFC 5398', first: 65536, last: 65551 },
  { name: 'Private use', rfc: 'RFC 6996', first: 4200000000, last: 4294967294 },
  { name: 'Reserved', rfc: 'RFC 7300', first: 4294967295, last: 4294967295 },
]

/** They will never be in the root zone, so IANA need not be asked. Each has the text that sets it aside. */
export const SPECIAL_TLDS: Map<string, string> = new Map<string, string>([
  ...['example', 'invalid', 'localhost', 'test'].map((tld) => [tld, 'RFC 6761'] as const),
  ['local', 'RFC 6762'],
  ['onion', 'RFC 7686'],
  ['alt', 'RFC 9476'],
  ['internal', 'by ICANN'],
])

let smallestFirst: { range: IpRange; special: SpecialRange }[] | undefined

/** The smallest special block that holds the whole range. `rfc` reads `RFC 1918`. */
export function specialRange(range: IpRange): SpecialRange | undefined {
  smallestFirst ??= RANGES.flatMap(([prefix, name, rfc]) => {
    const block = parsePrefix(prefix)
    return block ? [{ range: block, special: { name, rfc: `RFC ${rfc}`, prefix } }] : []
  }).sort((a, b) => Number(a.range.last - a.range.first - (b.range.last - b.range.first)))
  return smallestFirst.find((block) => contains(block.range, range))?.special
}

export function specialAsn(n: number): SpecialAsns | undefined {
  return ASNS.find(({ first, last }) => first <= n && n <= last)
}
