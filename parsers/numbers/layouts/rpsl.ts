/** The replies of RIPE's server and its descendants at APNIC and AFRINIC: which object answers the query. */
import type { Elsewhere, Failure, FollowUp, Lookup, Query, Reading, Search } from '../../parser.js'
import type { Domain, WhoisRecord } from '../../record.js'
import type { IpRange } from '../../values/ip.js'
import { toLdhName } from '../../values/names.js'
import { matchesPattern } from '../common/patterns.js'
import { keepUnmapped, traced } from '../common/place.js'
import {
  enclosing,
  queriedRange,
  rangeText,
  readAsRange,
  readRange,
  sameRange,
  setParentPrefix,
  smallestBlock,
} from '../common/ranges.js'
import {
  CUT_SHORT,
  endsMidLine,
  failureIn,
  found,
  type Layout,
  type Phrases,
  type Reply,
  readTerms,
  unanswered,
  valueFor,
} from '../common/reply.js'
import { elsewhere, rirNamedIn } from '../common/rirs.js'
import { readObjects, type WhoisObject } from './objects.js'
import { addAbuseComment, entityHandle, sourceOf, toAutnum, toContact, toDomain, toNetwork } from './rpsl-records.js'

const ERRORS: Phrases = [
  // A ban has the same code as the daily limit, and its sentence may break after this word.
  [/^%+ ?ERROR: ?20[23]:|access from your host has been permanently|permanently denied/i, 'refused'],
  [/^%+ ?ERROR: ?(?:201|306):|(?:rate|query|daily) limit (?:exceeded|reached)/i, 'throttled'],
  [/^%+ ?ERROR: ?(?:100|30\d):/, 'unavailable'],
  [/^%+ ?ERROR: ?115:/, 'invalid'],
  // The other codes fault our flags, not the client's key.
  [/^%+ ?ERROR: ?(?!101:)\d+:/, 'not-understood'],
  [/^%+ ?ERROR: ?101:|^% No entries found/i, 'not-found'],
]

const NOT_TERMS = /^(?:Information related to|(?:No )?abuse contact (?:registered )?for|This query was served|ERROR)/i
const RELAY_FAILED = /^% The WHOIS is temporar\w* unable to query (\w+)/im
const CLOSING = /^% This query was served by/m
const RIPE_BANNER = /^% This is the RIPE Database query service/m
const APNIC_BANNER = /^% \[whois\.apnic\.net/m

const PLACEHOLDER_NAME =
  /^(?:NON-RIPE-NCC-MANAGED-ADDRESS-BLOCK|ERX-NETBLOCK|IANA-(?:BLK|BLOCK|NETBLOCK-\d+)|(?:ARIN|RIPE|LACNIC|AFRINIC)-CIDR-BLOCK)$/i

function isNetwork({ type }: WhoisObject): boolean {
  return type === 'inetnum' || type === 'inet6num'
}

function isEverything(range: IpRange | undefined): boolean {
  return range?.first === 0n && rangeText(range).endsWith('/0')
}

function textOf(object: WhoisObject, key: string): string {
  return object.fields.flatMap((field) => (field.key === key ? [field.value] : [])).join('\n')
}

/** A stub that APNIC leaves behind after a transfer. */
function transfer(object: WhoisObject): Elsewhere | undefined {
  if (!/^APNIC-STUB$/im.test(textOf(object, 'mnt-by'))) return undefined
  return elsewhere(rirNamedIn(/Transferred to (.*)/i.exec(textOf(object, 'descr'))?.[1] ?? ''))
}

function networkPlaceholder(object: WhoisObject, range: IpRange): Elsewhere | undefined {
  const name = valueFor(object.fields, 'netname') ?? ''
  return PLACEHOLDER_NAME.test(name) || isEverything(range) ? elsewhere(undefined) : transfer(object)
}

function autnumPlaceholder(object: WhoisObject): Elsewhere | undefined {
  const source = sourceOf(object)
  // RIPE-NONAUTH holds routing policy for other regions' numbers, which anyone could once create.
  if (source.endsWith('-NONAUTH')) return elsewhere(undefined)
  const stub = transfer(object)
  if (stub || object.type !== 'as-block') return stub
  const description = textOf(object, 'descr')
  if (/\bnot (?:managed|allocated|administered)|\bIANA\b/i.test(description)) return elsewhere(undefined)
  const holder = rirNamedIn(description)
  return holder && holder !== (rirNamedIn(source) ?? holder) ? elsewhere(holder) : undefined
}

function isCutShort(reply: Reply, objects: WhoisObject[], query: Query): boolean {
  const { text, lines } = reply
  if (CLOSING.test(text)) return false
  const [isRipe, isApnic] = [RIPE_BANNER.test(text), APNIC_BANNER.test(text)]
  const last = objects.at(-1)
  // AFRINIC has no closing line, but ends each object with a blank one.
  if (reply.endUnsure && (isRipe || isApnic || lines.at(-2)?.trim() !== '' || !/AfriNIC/i.test(text))) return true
  if (endsMidLine(reply, /^source:\s+(?:RIPE|APNIC|AFRINIC)\b/i)) return true
  if (!last) return isRipe || isApnic || /^% This is the AfriNIC/im.test(text)
  if (lines.findLastIndex((line) => line.startsWith('% Information related to')) > last.head.line) return true
  if (!sourceOf(last) && lines.at(-2)?.trim() !== '') return true
  // Wider blocks come first, so what is missing may be the answer.
  if (query.type === 'autnum') return (isRipe || isApnic) && !objects.some(({ type }) => type === 'aut-num')
  const networks = objects.filter(isNetwork)
  const isHierarchy = networks.length > 1 || networks.some(({ head }) => isEverything(readRange(head.value)))
  return query.type === 'ip' && (isApnic || (isRipe && isHierarchy))
}

/** The reply's objects, unless it is an error or incomplete. */
function objectsOf(reply: Reply, query: Query): WhoisObject[] | Failure {
  const { objects, notes } = readObjects(reply)
  const failure = failureIn(notes, ERRORS)
  // APNIC searches several sources, of which some may have nothing.
  if (failure && (failure.outcome !== 'not-found' || objects.length === 0)) return failure
  if (reply.text.trim() === '') return { outcome: 'empty' }
  if (isCutShort(reply, objects, query)) return CUT_SHORT
  return objects.some((object) => object.fields.length > 1) ? objects : unanswered(reply, false)
}

function findNetwork(reply: Reply, objects: WhoisObject[], inner: IpRange): WhoisRecord | Elsewhere | undefined {
  const [smallest, ...wider] = enclosing(objects.filter(isNetwork), ({ head }) => readRange(head.value), inner)
  if (!smallest) return undefined
  const placeholder = networkPlaceholder(smallest.item, smallest.range)
  if (placeholder) return placeholder
  const network = toNetwork(reply, smallest.item, smallest.range, objects)
  const holders = wider.filter(({ item, range }) => !networkPlaceholder(item, range))
  // An NIR's copy at APNIC belongs to another hierarchy than APNIC's own objects.
  const source = sourceOf(smallest.item)
  const parent = holders.find(({ item, range }) => sourceOf(item) === source && !sameRange(range, network))
  if (parent && network.parentHandle === undefined) {
    network.parentHandle = parent.item.head.value
    setParentPrefix(network, parent.range)
    traced(reply, parent.item.head, network, 'parentHandle')
  }
  // The copies have no abuse contact; that of the enclosing network applies.
  if (!network.contacts.some(({ roles, emails }) => roles.includes('abuse') && emails.length > 0)) {
    addAbuseComment(reply, network, holders.find(({ item }) => item.abuse)?.item.abuse)
  }
  for (const { type, fields } of objects) {
    if (type === 'route' || type === 'route6') for (const field of fields) keepUnmapped(reply, field, network)
  }
  return network
}

function findAutnum(reply: Reply, objects: WhoisObject[], n: number): WhoisRecord | Elsewhere | undefined {
  const smallest = (type: string) =>
    smallestBlock(objects, (object) => (object.type === type ? readAsRange(object.head.value) : undefined), n)
  const best = smallest('aut-num') ?? smallest('as-block')
  // A block that comes with another number's object answers a query for that number.
  if (!best || (best.item.type === 'as-block' && objects.some(({ type }) => type === 'aut-num'))) return undefined
  return autnumPlaceholder(best.item) ?? toAutnum(reply, best.item, best.range, objects)
}

function domainName({ type, head }: WhoisObject): string | undefined {
  return type === 'domain' ? toLdhName(head.value) : undefined
}

function findRecord(reply: Reply, objects: WhoisObject[], query: Lookup): WhoisRecord | Elsewhere | undefined {
  if (query.type === 'ip') return findNetwork(reply, objects, query)
  if (query.type === 'autnum') return findAutnum(reply, objects, query.number)
  if (query.type === 'domain') {
    const object = objects.find((candidate) => domainName(candidate) === query.key)
    return object && toDomain(reply, object, query.key, objects)
  }
  const handle = query.key.toUpperCase()
  const object = objects.find((candidate) => entityHandle(candidate)?.toUpperCase() === handle)
  return object && query.type === 'entity' ? toContact(reply, object, objects) : undefined
}

function networkFollowUp(first: Reply, domain: Domain, range: IpRange): FollowUp {
  const key = rangeText(range)
  return {
    line: `-r -T inetnum,inet6num ${key}`,
    merge(bytes, options) {
      const reply = first.open(bytes, options)
      const objects = objectsOf(reply, { type: 'ip', key, ...range })
      if (!Array.isArray(objects)) return objects.outcome === 'not-found' ? [] : objects
      const network = findNetwork(reply, objects, range)
      if (network && 'type' in network && network.type === 'ip') domain.network = network
      return network ? [] : unanswered(reply, true)
    },
  }
}

function searchResult(reply: Reply, object: WhoisObject, { search, key }: Search): WhoisRecord | undefined {
  const name = domainName(object)
  if (name) {
    const hosts = textOf(object, 'nserver').split('\n')
    const candidates = search === 'domains?nsLdhName' ? hosts.map((host) => toLdhName(host.split(/\s/)[0] ?? '')) : []
    if (search === 'domains?name') candidates.push(name)
    return candidates.some((text) => matchesPattern(key, text)) ? toDomain(reply, object, name, []) : undefined
  }
  const handle = entityHandle(object)
  if (!handle || !search.startsWith('entities')) return undefined
  const text = search === 'entities?handle' ? handle : (valueFor(object.fields, 'org-name') ?? object.head.value)
  return matchesPattern(key, text) ? toContact(reply, object, []) : undefined
}

function readSearch(reply: Reply, objects: WhoisObject[], query: Search): Reading {
  if (objects.length > 0 && !objects.some(sourceOf)) return unanswered(reply, false)
  const records: WhoisRecord[] = []
  const seen = new Set<string | undefined>()
  for (const object of objects) {
    const key = domainName(object) ?? entityHandle(object)?.toUpperCase()
    const record = seen.has(key) ? undefined : searchResult(reply, object, query)
    if (!record) continue
    seen.add(key)
    records.push(record)
  }
  return { outcome: 'results', records, terms: readTerms(reply, NOT_TERMS) }
}

export const rpsl: Layout = {
  read(reply, query) {
    const relayedTo = RELAY_FAILED.exec(reply.text)?.[1]
    if (relayedTo && query.type !== 'search') return elsewhere(rirNamedIn(relayedTo))
    const objects = objectsOf(reply, query)
    if (query.type === 'search') {
      if (Array.isArray(objects)) return readSearch(reply, objects, query)
      return objects.outcome === 'not-found' ? readSearch(reply, [], query) : objects
    }
    if (!Array.isArray(objects)) return objects
    const record = findRecord(reply, objects, query)
    if (!record) return unanswered(reply, objects.some(sourceOf))
    if ('outcome' in record) return record
    const reading = found(record, readTerms(reply, NOT_TERMS))
    const range = queriedRange(query)
    if (range && record.type === 'domain') reading.followUps = [networkFollowUp(reply, record, range)]
    return reading
  },
}
