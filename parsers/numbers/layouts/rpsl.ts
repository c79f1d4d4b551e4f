/** The replies of RIPE's server and its descendants at APNIC and AFRINIC: which object answers the query. */
import type { Elsewhere, Failure, FollowUp, Found, Lookup, Reading, Search } from '../../parser.js'
import type { Domain, Network, WhoisRecord } from '../../record.js'
import type { IpRange } from '../../values/ip.js'
import { toLdhName } from '../../values/names.js'
import { addRest, found, keepComments, results } from '../common/leftovers.js'
import { matchesPattern } from '../common/patterns.js'
import { traced } from '../common/place.js'
import {
  enclosing,
  queriedRange,
  rangeText,
  readAsRange,
  readRange,
  sameRange,
  setParentPrefix,
  smallestBlock,
  UNREADABLE_RANGE,
} from '../common/ranges.js'
import { CUT_SHORT, hasNote, type Layout, unanswered, valueFor, valuesFor } from '../common/reply.js'
import { addAbuseComment, scopeOf, toContact } from './rpsl-contacts.js'
import { entityHandle, isCaption, isNetwork, type RpslObject, type RpslRules, sourceOf } from './rpsl-objects.js'
import { type Parts, PROSE, partsOf } from './rpsl-parts.js'
import { autnumPlaceholder, networkPlaceholder } from './rpsl-placeholders.js'
import { toAutnum, toDomain, toNetwork } from './rpsl-records.js'
import { contactFollowUps } from './rpsl-references.js'

function findNetwork({ reply, rules, objects }: Parts, inner: IpRange): Network | Elsewhere | Failure | undefined {
  const networks = objects.filter(isNetwork)
  if (networks.some(({ head }) => !readRange(head.value))) return UNREADABLE_RANGE
  const [smallest, ...wider] = enclosing(networks, ({ head }) => readRange(head.value), inner)
  if (!smallest) return undefined
  const placeholder = networkPlaceholder(smallest.item, smallest.range, rules)
  if (placeholder) return placeholder
  const network = toNetwork(scopeOf(reply, rules, smallest.item, objects), smallest.item, smallest.range)
  const holders = wider.filter(({ item, range }) => !networkPlaceholder(item, range, rules))
  // An NIR's copy at APNIC belongs to another hierarchy than APNIC's own objects.
  const source = sourceOf(smallest.item)
  const parent = holders.find(({ item, range }) => sourceOf(item) === source && !sameRange(range, network))
  if (parent && network.parentHandle === undefined) {
    network.parentHandle = parent.item.head.value
    setParentPrefix(network, parent.range)
    traced(reply, parent.item.head, network, 'parentHandle')
  }
  // The copies have no abuse contact; that of the enclosing network applies, unless the server says that none does.
  const hasAbuse = network.contacts.some(({ roles, emails }) => roles.includes('abuse') && emails.length > 0)
  if (!hasAbuse && !hasNote(reply, smallest.item.captions, /^% No abuse contact/i)) {
    addAbuseComment(reply, network, holders.find(({ item }) => item.abuse)?.item.abuse)
  }
  return network
}

function findAutnum({ reply, rules, objects }: Parts, n: number): WhoisRecord | Elsewhere | undefined {
  const smallest = (type: string) =>
    smallestBlock(objects, (object) => (object.type === type ? readAsRange(object.head.value) : undefined), n)
  const best = smallest('aut-num') ?? smallest('as-block')
  // A block that comes with another number's object answers a query for that number.
  if (!best || (best.item.type === 'as-block' && objects.some(({ type }) => type === 'aut-num'))) return undefined
  const { item, range } = best
  return autnumPlaceholder(item, rules) ?? toAutnum(scopeOf(reply, rules, item, objects), item, range)
}

function domainName({ type, head }: RpslObject): string | undefined {
  return type === 'domain' ? toLdhName(head.value) : undefined
}

function findRecord(parts: Parts, query: Lookup): WhoisRecord | Elsewhere | Failure | undefined {
  const { reply, rules, objects } = parts
  if (query.type === 'ip') return findNetwork(parts, query)
  if (query.type === 'autnum') return findAutnum(parts, query.number)
  if (query.type === 'domain') {
    const object = objects.find((candidate) => domainName(candidate) === query.key)
    return object && toDomain(scopeOf(reply, rules, object, objects), object, query.key)
  }
  const handle = query.key.toUpperCase()
  const object = objects.find((candidate) => entityHandle(candidate)?.toUpperCase() === handle)
  return object && query.type === 'entity' ? toContact(scopeOf(reply, rules, object, objects), object) : undefined
}

function networkFollowUp({ reply: first, rules }: Parts, reading: Found, domain: Domain, range: IpRange): FollowUp {
  const key = rangeText(range)
  // The network's contacts are not wanted, so their absence shows no cut.
  const withoutContacts = { ...rules, lacksEnd: rules.lacksEnd && (() => false) }
  return first.followUp(`-r -T inetnum,inet6num ${key}`, (reply) => {
    const parts = partsOf(reply, withoutContacts, { type: 'ip', key, ...range })
    if ('outcome' in parts) return parts.outcome === 'not-found' ? undefined : parts
    const network = findNetwork(parts, range) ?? unanswered(reply, true)
    if ('outcome' in network) return network.outcome === 'elsewhere' ? undefined : network
    domain.network = network
    addRest(reading, reply, network, parts)
    return parts.isCut ? CUT_SHORT : undefined
  })
}

function searchResult({ reply, rules }: Parts, object: RpslObject, { search, key }: Search): WhoisRecord | undefined {
  const scope = scopeOf(reply, rules, object, [])
  const name = domainName(object)
  if (name) {
    const hosts = valuesFor(object.fields, 'nserver')
    const candidates = search === 'domains?nsLdhName' ? hosts.map((host) => toLdhName(host.split(/\s/)[0] ?? '')) : []
    if (search === 'domains?name') candidates.push(name)
    return candidates.some((text) => matchesPattern(key, text)) ? toDomain(scope, object, name) : undefined
  }
  const handle = entityHandle(object)
  if (!handle || !search.startsWith('entities')) return undefined
  const text = search === 'entities?handle' ? handle : (valueFor(object.fields, 'org-name') ?? object.head.value)
  return matchesPattern(key, text) ? toContact(scope, object) : undefined
}

function readSearch(parts: Parts, query: Search): Reading {
  const { reply, objects, notes } = parts
  if (!objects.some(sourceOf)) return unanswered(reply, false)
  const records: WhoisRecord[] = []
  const seen = new Set<string | undefined>()
  for (const object of objects) {
    const key = domainName(object) ?? entityHandle(object)?.toUpperCase()
    const record = seen.has(key) ? undefined : searchResult(parts, object, query)
    if (!record) continue
    keepComments(reply, record, object.captions, PROSE)
    seen.add(key)
    records.push(record)
  }
  return results(reply, records, { ...parts, notes: notes.filter((line) => !isCaption(reply, line)) })
}

function readLookup(parts: Parts, query: Lookup): Reading {
  const record = findRecord(parts, query)
  if (!record) return unanswered(parts.reply, parts.objects.some(sourceOf))
  if ('outcome' in record) return record
  const reading = found(parts.reply, record, parts)
  const range = queriedRange(query)
  const network = range && record.type === 'domain' ? [networkFollowUp(parts, reading, record, range)] : []
  const { others, persons } = contactFollowUps(parts, reading)
  // Persons come last: once the day's are spent, the first of them ends the follow-ups.
  const followUps = [...others, ...network, ...persons]
  if (followUps.length > 0) reading.followUps = followUps
  return reading
}

export function rpsl(rules: RpslRules): Layout {
  return {
    read(reply, query) {
      const parts = partsOf(reply, rules, query)
      if ('outcome' in parts) {
        const isNoMatch = query.type === 'search' && parts.outcome === 'not-found'
        return isNoMatch ? { outcome: 'results', records: [], terms: [] } : parts
      }
      const reading = query.type === 'search' ? readSearch(parts, query) : readLookup(parts, query)
      if (parts.isCut && 'terms' in reading) reading.truncated = 'cut'
      return reading
    },
  }
}
