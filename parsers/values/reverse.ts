/** Reverse DNS names. */
import { BITS, type IpRange, parseIp } from './ip.js'

/** The addresses under an in-addr.arpa or ip6.arpa name; undefined for any other name, and for those two. */
export function reverseRange(name: string): IpRange | undefined {
  const [, digits, zone] = /^(.+)\.(in-addr|ip6)\.arpa\.?$/.exec(name.toLowerCase()) ?? []
  if (!digits) return undefined
  const version = zone === 'ip6' ? 6 : 4
  const labels = digits.split('.').reverse()
  // A classless delegation (RFC 2317) as RIPE writes it: 0-127.2.0.192.in-addr.arpa.
  const classless = version === 4 && labels.length === 4 ? /^(\d+)-(\d+)$/.exec(labels[3] ?? '') : null
  if (classless) {
    const [first, last] = classless.slice(1).map((octet) => parseIp(`${labels.slice(0, 3).join('.')}.${octet}`))
    return first && last && first.first <= last.last ? { version, first: first.first, last: last.last } : undefined
  }
  const labelBits = version === 6 ? 4 : 8
  const hostBits = BITS[version] - labels.length * labelBits
  const isDigit = (label: string): boolean =>
    version === 6 ? /^[0-9a-f]$/.test(label) : /^(?:0|[1-9]\d{0,2})$/.test(label) && Number(label) < 256
  if (hostBits < 0 || !labels.every(isDigit)) return undefined
  let first = 0n
  for (const label of labels) first = (first << BigInt(labelBits)) | BigInt(version === 6 ? `0x${label}` : label)
  first <<= BigInt(hostBits)
  return { version, first, last: first | ((1n << BigInt(hostBits)) - 1n) }
}
