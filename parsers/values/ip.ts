/** IP addresses and ranges. */

import { Address4, Address6 } from 'ip-address'
import { parseUrl } from './url.js'

export interface IpRange {
  version: 4 | 6
  first: bigint
  last: bigint
}

export const BITS = { 4: 32, 6: 128 } as const

// No leading zeros: some software reads them as octal.
const V4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/
/** One `::` among groups that are not zero. With six groups at most, that is RFC 5952's form already. */
const PLAIN_V6 = /^(?:[1-9a-f][\da-f]{0,3}:){1,5}(?::[1-9a-f][\da-f]{0,3}){1,5}$/i
const V6_SHAPE = /^(?=.*:.*:)[0-9a-f:.]{2,45}$/i

/** One address, as a range of one. */
export function parseIp(text: string): IpRange | undefined {
  if (text.length > 45) return undefined
  if (V4.test(text)) {
    const value = new Address4(text).bigInt()
    return { version: 4, first: value, last: value }
  }
  if (!V6_SHAPE.test(text)) return undefined
  try {
    const value = new Address6(text).bigInt()
    return { version: 6, first: value, last: value }
  } catch {
    return undefined
  }
}

/** `address` or `address/length`. Host bits are ignored. */
export function parsePrefix(text: string): IpRange | undefined {
  const [address = '', length, ...rest] = text.split('/')
  const ip = parseIp(address)
  if (!ip || length === undefined) return ip
  if (rest.length > 0 || !/^\d{1,3}$/.test(length) || Number(length) > BITS[ip.version]) return undefined
  const hostMask = (1n << BigInt(BITS[ip.version] - Number(length))) - 1n
  return { version: ip.version, first: ip.first & ~hostMask, last: ip.first | hostMask }
}

/** Dotted decimal, or RFC 5952. */
export function formatIp(version: 4 | 6, value: bigint): string {
  return (version === 4 ? Address4.fromBigInt(value) : Address6.fromBigInt(value)).correctForm()
}

/** The canonical text of an address, or undefined if it is none. */
export function canonicalIp(text: string): string | undefined {
  if (V4.test(text)) return text
  if (!text.includes(':')) return undefined
  if (text.length <= 31 && PLAIN_V6.test(text) && text.split(':').length <= 7) return text.toLowerCase()
  // A URL's host has RFC 5952's form, and the platform is many times faster than `Address6`.
  return V6_SHAPE.test(text) ? parseUrl(`http://[${text}]`)?.hostname.slice(1, -1) : undefined
}

export function contains(outer: IpRange, inner: IpRange): boolean {
  return outer.version === inner.version && outer.first <= inner.first && inner.last <= outer.last
}

/** The fewest prefixes that cover exactly the range. */
export function toPrefixes({ version, first, last }: IpRange): { address: string; length: number }[] {
  const prefixes: { address: string; length: number }[] = []
  for (let start = first; start <= last; ) {
    let length: number = BITS[version]
    let size = 1n
    while (length > 0 && start % (size * 2n) === 0n && start + size * 2n - 1n <= last) {
      size *= 2n
      length--
    }
    prefixes.push({ address: formatIp(version, start), length })
    start += size
  }
  return prefixes
}
