/** Ranges of addresses and AS numbers as the registries write them, and the choice among them. */
import type { Failure, Query } from '../../parser.js'
import { type Autnum, type Network, newAutnum, newNetwork } from '../../record.js'
import { BITS, contains, formatIp, type IpRange, parseIp, parsePrefix } from '../../values/ip.js'
import { reverseRange } from '../../values/reverse.js'

export interface AsRange {
  first: number
  last: number
}

/** `first - last`, a prefix, or LACNIC's shortened `198.51/16`. */
export function readRange(text: string): IpRange | undefined {
  if (text.length > 100) return undefined
  const [start = '', end, ...rest] = text.split('-').map((part) => part.trim())
  if (end === undefined) {
    const [, octets, length] = /^(\d+(?:\.\d+){0,2})(\/\d+)$/.exec(start) ?? []
    if (octets) return parsePrefix(`${`${octets}.0.0.0`.split('.', 4).join('.')}${length}`)
    return start.includes('/') ? parsePrefix(start) : undefined
  }
  const [first, last] = [parseIp(start), parseIp(end)]
  if (!first || !last || rest.length > 0 || first.version !== last.version || first.first > last.last) return undefined
  return { version: first.version, first: first.first, last: last.last }
}

/** `AS64496`, `64496`, or two of them around a hyphen. */
export function readAsRange(text: string): AsRange | undefined {
  const [, start, end = start] = /^(?:AS)?(\d{1,10})(?: ?- ?(?:AS)?(\d{1,10}))?$/i.exec(text) ?? []
  const [first, last] = [Number(start), Number(end)]
  return first <= last && last < 2 ** 32 ? { first, last } : undefined
}

/** `address/length`, if the range is exactly one prefix. */
export function asPrefix({ version, first, last }: IpRange): string | undefined {
  const hostMask = last - first
  if ((hostMask & (hostMask + 1n)) !== 0n || (first & hostMask) !== 0n) return undefined
  return `${formatIp(version, first)}/${BITS[version] - (hostMask === 0n ? 0 : hostMask.toString(2).length)}`
}

export function rangeText(range: IpRange): string {
  return asPrefix(range) ?? `${formatIp(range.version, range.first)} - ${formatIp(range.version, range.last)}`
}

export function isEverything(range: IpRange | undefined): boolean {
  return range?.first === 0n && rangeText(range).endsWith('/0')
}

export function sameRange(a: IpRange, b: IpRange): boolean {
  return contains(a, b) && contains(b, a)
}

export function firstAddress(range: IpRange): IpRange {
  return { version: range.version, first: range.first, last: range.first }
}

/** The addresses that an address lookup or a reverse domain is about. */
export function queriedRange(query: Query): IpRange | undefined {
  if (query.type === 'ip') return query
  return query.type === 'domain' ? reverseRange(query.key) : undefined
}

/** The network whose range cannot be read may be the answer, so a wider one must not pass for it. */
export const UNREADABLE_RANGE: Failure = { outcome: 'not-understood', message: 'A network has no readable range' }

/** The items that hold the whole of `inner`, smallest first. Equal ones keep their order. */
export function enclosing<T>(
  items: T[],
  rangeOf: (item: T) => IpRange | undefined,
  inner: IpRange,
): { item: T; range: IpRange }[] {
  return items
    .flatMap((item) => {
      const range = rangeOf(item)
      return range && contains(range, inner) ? [{ item, range }] : []
    })
    .sort((a, b) => Number(a.range.last - a.range.first - (b.range.last - b.range.first)))
}

/** The smallest item that holds an AS number. */
export function smallestBlock<T>(
  items: T[],
  rangeOf: (item: T) => AsRange | undefined,
  n: number,
): { item: T; range: AsRange } | undefined {
  let best: { item: T; range: AsRange } | undefined
  for (const item of items) {
    const range = rangeOf(item)
    if (!range || n < range.first || n > range.last) continue
    if (!best || range.last - range.first < best.range.last - best.range.first) best = { item, range }
  }
  return best
}

/** The RIRs' own RDAP services call every registered resource active. */
export function activeNetwork({ version, first, last }: IpRange, handle: string): Network {
  return { ...newNetwork(version, first, last), handle, status: ['active'] }
}

export function activeAutnum({ first, last }: AsRange): Autnum {
  return { ...newAutnum(first, last), handle: `AS${first}`, status: ['active'] }
}

/** Looking up a parent with the child's own range would give the child again. */
export function setParentPrefix(network: Network, parent: IpRange | undefined): void {
  const prefix = parent && contains(parent, network) && !sameRange(parent, network) ? asPrefix(parent) : undefined
  if (prefix && !prefix.endsWith('/0')) network.parentPrefix = prefix
}
