/** Whether a downloaded bootstrap file (RFC 9224) may replace the one in use. */

import { parsePrefix } from '../../parsers/values/ip.js'
import { toLdhName } from '../../parsers/values/names.js'
import { parseUrl } from '../../parsers/values/url.js'
import { isPublicHost } from './public-address.js'
import type { BootstrapFile } from './services.js'
import type { BootstrapName } from './tables/bootstrap.js'

/** Of the entries in use. One object tag in seven may go, and blocks of AS numbers may be merged. */
const MIN_SHARE = 0.8
/** For a slow clock. A date far ahead would shut out every true file until then. */
const MAX_AHEAD_MS = 3_600_000
const MAX_ASN = 2 ** 32 - 1

const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{1,9})?(?:Z|[+-]\d\d:\d\d)$/
/** No user name, query or fragment, since a lookup's path is appended. */
const PLAIN_URL = /^https?:\/\/([a-z0-9.-]+)(?::\d+)?(?:\/[\w.~%/-]*)?$/i

/** `reason` is a fixed phrase, so it can be logged. */
export interface RejectedFile {
  reason: string
}

const isPrefixOf = (version: 4 | 6) => (entry: string) => entry.includes('/') && parsePrefix(entry)?.version === version

const IS_ENTRY: Record<BootstrapName, (entry: string) => boolean> = {
  dns: (entry) => toLdhName(entry) === entry && /(?:^|\.)[a-z][^.]*$/.test(entry),
  ipv4: isPrefixOf(4),
  ipv6: isPrefixOf(6),
  asn(entry) {
    const [first = 0, last = first] = entry.split('-').map(Number)
    return /^\d+(?:-\d+)?$/.test(entry) && first <= last && last <= MAX_ASN
  },
  // RFC 8521 §2.
  'object-tags': (entry) => /^\w{1,8}$/.test(entry),
}

function isServiceUrl(url: string): boolean {
  const host = PLAIN_URL.exec(url)?.[1]?.toLowerCase()
  return host !== undefined && toLdhName(host) === host && isPublicHost(host) && parseUrl(url) !== undefined
}

const isTexts = (list: unknown): list is string[] =>
  Array.isArray(list) && list.every((item) => typeof item === 'string')

function parseJson(bytes: Uint8Array): Record<string, unknown> | null {
  try {
    return JSON.parse(new TextDecoder().decode(bytes))
  } catch {
    return null
  }
}

function readShape(name: BootstrapName, bytes: Uint8Array): BootstrapFile | undefined {
  const { version, publication, services } = parseJson(bytes) ?? {}
  if (version !== '1.0' || typeof publication !== 'string' || !Array.isArray(services)) return undefined
  // An object tag's service starts with its contacts (RFC 8521 §3).
  const length = name === 'object-tags' ? 3 : 2
  const file: BootstrapFile = { publication, services: [] }
  for (const lists of services as unknown[]) {
    if (!Array.isArray(lists) || lists.length !== length || !lists.every(isTexts)) return undefined
    const [entries, urls] = lists.slice(-2)
    if (!entries?.length || !urls?.length) return undefined
    file.services.push([entries, urls])
  }
  return file
}

const countEntries = ({ services }: BootstrapFile): number => new Set(services.flatMap(([entries]) => entries)).size

/** A file is taken whole or not at all. `now` is a `Date.now()` time. */
export function judgeBootstrap(
  name: BootstrapName,
  bytes: Uint8Array,
  inUse: BootstrapFile,
  now: number,
): BootstrapFile | RejectedFile {
  const file = readShape(name, bytes)
  if (!file) return { reason: 'it is not a bootstrap file' }
  const { publication, services } = file
  if (!services.every(([entries]) => entries.every(IS_ENTRY[name]))) return { reason: 'an entry is of the wrong kind' }
  if (!services.every(([, urls]) => urls.every(isServiceUrl))) return { reason: 'a URL is not a plain public one' }
  const published = RFC_3339.test(publication) ? Date.parse(publication) : Number.NaN
  if (Number.isNaN(published)) return { reason: 'its date is malformed' }
  if (published > now + MAX_AHEAD_MS) return { reason: 'its date is in the future' }
  if (published < Date.parse(inUse.publication)) return { reason: 'it is older than the one in use' }
  if (countEntries(file) < MIN_SHARE * countEntries(inUse)) return { reason: 'it has too few entries' }
  // `Services` compares schemes and hosts as they are written.
  return { publication, services: services.map(([entries, urls]) => [entries, urls.map((url) => new URL(url).href)]) }
}
