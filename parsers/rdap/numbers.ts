/** The own members of a network and an AS (RFC 9083 §5.4, §5.5), with cidr0 and arin_originas0. */

import { type Autnum, type Network, newAutnum, newNetwork } from '../record.js'
import { parseAsNumber } from '../values/autnum.js'
import { countryCode } from '../values/countries.js'
import { contains, type IpRange, parseIp, parsePrefix } from '../values/ip.js'
import { readAllocation, readHandle, readNetworkName } from './forms.js'
import { isObject, listOf, textOf } from './json.js'
import type { Members } from './members.js'

/** No range takes more prefixes than this. */
const MAX_PREFIXES = 256

/** Older servers write a prefix of one address (RIPE), or pad each octet to three digits (ARIN). */
function readAddress(text: string): IpRange | undefined {
  const address = text.replace(text.includes(':') ? /\/128$/ : /\/32$/, '')
  return parseIp(/^\d{3}(?:\.\d{3}){3}$/.test(address) ? address.replace(/\b0+(?=\d)/g, '') : address)
}

function between(start: IpRange | undefined, end: IpRange | undefined): IpRange | undefined {
  if (!start || !end || start.version !== end.version || start.first > end.last) return undefined
  return { version: start.version, first: start.first, last: end.last }
}

function readCidr(item: unknown): IpRange | undefined {
  return isObject(item) ? parsePrefix(`${textOf(item.v4prefix ?? item.v6prefix)}/${textOf(item.length)}`) : undefined
}

/** The range that the prefixes make up, if they leave no gap. */
function rangeOfCidrs(items: unknown[]): IpRange | undefined {
  if (items.length > MAX_PREFIXES) return undefined
  const prefixes = items.map(readCidr)
  if (!prefixes.every((prefix) => prefix !== undefined)) return undefined
  prefixes.sort((a, b) => (a.first < b.first ? -1 : 1))
  const isWhole = prefixes.slice(1).every(({ first }, index) => prefixes[index]?.last === first - 1n)
  return isWhole ? between(prefixes[0], prefixes.at(-1)) : undefined
}

function readRange(members: Members): IpRange | undefined {
  const [start, end] = ['startAddress', 'endAddress'].map((name) => members.read(name, readAddress))
  const ofCidrs = rangeOfCidrs(listOf(members.peek('cidr0_cidrs')))
  const range = start && end ? between(start, end) : ofCidrs
  if (!range || [start, end].some((address) => address && !contains(range, address))) return undefined
  if (ofCidrs && contains(range, ofCidrs) && contains(ofCidrs, range)) members.take('cidr0_cidrs')
  return range
}

function describe<T extends Network | Autnum>(members: Members, record: T): T {
  record.handle = members.read('handle', readHandle)
  record.name = members.read('name', readNetworkName)
  record.allocation = members.read('type', readAllocation)
  record.country = members.read('country', countryCode)
  return record
}

export function readNetwork(members: Members): Network | undefined {
  const range = readRange(members)
  if (!range) return undefined
  const network = describe(members, newNetwork(range.version, range.first, range.last))
  members.read('ipVersion', (text) => text === `v${range.version}` || undefined)
  network.parentHandle = members.read('parentHandle', readHandle)
  const origins = ['arin_originas0_originautnums', 'lacnic_originAutnum'].flatMap((name) =>
    members.list(name, (item) => parseAsNumber(textOf(item))),
  )
  if (origins.length > 0) network.originAutnums = [...new Set(origins)]
  return network
}

/** The range is optional, and some servers give only the handle. */
export function readAutnum(members: Members): Autnum | undefined {
  const first = members.read(members.has('startAutnum') ? 'startAutnum' : 'handle', parseAsNumber)
  const last = members.has('endAutnum') ? members.read('endAutnum', parseAsNumber) : first
  return first !== undefined && last !== undefined && first <= last
    ? describe(members, newAutnum(first, last))
    : undefined
}
