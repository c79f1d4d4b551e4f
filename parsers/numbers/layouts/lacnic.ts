/** The replies of LACNIC and registro.br: which object answers the query. */
import type { Failure, Lookup } from '../../parser.js'
import { newContact, newDomain, type WhoisRecord } from '../../record.js'
import { contains, type IpRange } from '../../values/ip.js'
import { found, type Prose } from '../common/leftovers.js'
import { failureIn, type Phrases, throttleBeside } from '../common/outcomes.js'
import { placeAll, placeNameserver, traced } from '../common/place.js'
import {
  activeAutnum,
  activeNetwork,
  enclosing,
  queriedRange,
  rangeText,
  readAsRange,
  readRange,
  sameRange,
  smallestBlock,
} from '../common/ranges.js'
import {
  CUT_SHORT,
  endsMidLine,
  type Field,
  type Layout,
  type Reply,
  unanswered,
  valueFor,
  valuesFor,
} from '../common/reply.js'
import { asRelated, readClasses } from './classes.js'
import { contactHandle, fillContact, fillResource, toHandle } from './lacnic-records.js'
import type { WhoisObject } from './objects.js'

const ERRORS: Phrases = [
  [/\b(?:l[ií]mite|taxa)\b.{0,40}\bexcedid|\b(?:demasiadas|muitas|exces+o de) consultas/, 'throttled'],
  [/^(?:invalid (?:query|ip|cidr)|query invalid)/, 'invalid'],
  [/^(?:no match (?:found )?for |unallocated (?:and unassigned|resource))/, 'not-found'],
  [/^reserved:/, 'reserved'],
]

const PROSE: Prose = {
  heading: /^IP Client: \(withheld\)$/,
  aside: /^(?:IP Client:|\d{4}-\d\d-\d\d[T ]\d\d:|Query rate limit)/,
}
const OPENING = /^% Copyright /m
const CLOSING = /^% whois\.\S+ accepts only direct match/m
const DELEGATION_KEYS = /^(?:(?:ds)?inetrev|nserver|nsstat|nslastaa|ds-?record|dsstatus|dslastok)$/

function isCutShort(reply: Reply, objects: WhoisObject[]): boolean {
  if (CLOSING.test(reply.text) || reply.text.trim() === '') return false
  if (reply.endUnsure || endsMidLine(reply, /^changed:\s+\d{8}\s*$/i)) return true
  return OPENING.test(reply.text) && valueFor(objects.at(-1)?.fields ?? [], 'changed') === undefined
}

function smallestNetwork(objects: WhoisObject[], inner: IpRange): { item: WhoisObject; range: IpRange } | undefined {
  return enclosing(
    objects,
    ({ type, head }) => (/^inet6?num$/.test(type) ? readRange(head.value) : undefined),
    inner,
  )[0]
}

/** An `inetrev` prefix stands for the zones at the next octet or nibble boundary: a /22 for four /24 zones. */
function delegates(prefix: IpRange | undefined, zone: IpRange): boolean {
  if (!prefix || !contains(prefix, zone)) return false
  return prefix.last - prefix.first + 1n < (zone.last - zone.first + 1n) * (zone.version === 4 ? 256n : 16n)
}

/** The lines from each `inetrev` or `dsinetrev` that is about the zone, up to the next. */
function delegationFields(fields: Field[], zone: IpRange): Field[] {
  let isOurs = false
  return fields.filter(({ key, value }) => {
    if (key.endsWith('inetrev')) isOurs = delegates(readRange(value), zone)
    return isOurs && DELEGATION_KEYS.test(key)
  })
}

function findDomain(
  reply: Reply,
  objects: WhoisObject[],
  name: string,
  zone: IpRange,
): WhoisRecord | Failure | undefined {
  const holder = smallestNetwork(objects, zone)
  if (!holder) return undefined
  const { item, range } = holder
  const fields = delegationFields(item.fields, zone)
  if (fields.length === 0) {
    // Its dates follow its zones, so they show that all of those were read.
    const isRead = valueFor(item.fields, 'changed') && valuesFor(item.fields, 'inetrev').every(readRange)
    if (!isRead) return unanswered(reply, false)
    if (valueFor(item.fields, 'inetnum-up') === undefined) {
      return CLOSING.test(reply.text) ? { outcome: 'not-found', message: 'The network lists no such zone' } : CUT_SHORT
    }
    return { outcome: 'not-understood', message: 'The network lists no such zone, but its parent may' }
  }
  const domain = newDomain(name)
  // registro.br prints no digest type, so its DS lines stay as text.
  if (fields.some(({ key }) => key.endsWith('record'))) domain.delegationSigned = true
  placeAll(reply, fields, domain, (field) => {
    if (field.key === 'inetrev' && sameRange(readRange(field.value) ?? range, zone)) {
      return traced(reply, field, domain, 'name')
    }
    return field.key === 'nserver' && placeNameserver(reply, field, domain)
  })
  const used = new Set(fields)
  const rest = { ...item, fields: item.fields.filter((field) => !used.has(field)) }
  domain.network = fillResource(reply, rest, activeNetwork(range, rangeText(range)), objects)
  return domain
}

function findRecord(reply: Reply, objects: WhoisObject[], query: Lookup): WhoisRecord | Failure | undefined {
  if (query.type === 'ip') {
    const best = smallestNetwork(objects, query)
    return best && fillResource(reply, best.item, activeNetwork(best.range, rangeText(best.range)), objects)
  }
  if (query.type === 'autnum') {
    const rangeOf = ({ type, head }: WhoisObject) => (type === 'aut-num' ? readAsRange(head.value) : undefined)
    const best = smallestBlock(objects, rangeOf, query.number)
    return best && fillResource(reply, best.item, activeAutnum(best.range), objects)
  }
  const zone = queriedRange(query)
  if (zone) return findDomain(reply, objects, query.key, zone)
  const handleOf = (object: WhoisObject): string | undefined =>
    object.type === 'owner' ? toHandle(valueFor(object.fields, 'ownerid') ?? '') : contactHandle(object)
  // registro.br pads a company's 14 digits with a zero in some replies.
  const unpadded = (handle = ''): string => handle.replace(/^0(?=\d{14}$)/, '')
  const object = objects.find((candidate) => unpadded(handleOf(candidate)) === unpadded(toHandle(query.key)))
  return object && query.type === 'entity' ? fillContact(reply, object, newContact(), objects) : undefined
}

export const lacnic: Layout = {
  read(reply, query) {
    const { objects, notes } = readClasses(reply)
    const failure = (objects.length > 0 ? throttleBeside : failureIn)(reply, notes, ERRORS)
    if (failure && objects.length === 0) return failure
    if (isCutShort(reply, objects)) return failure ?? CUT_SHORT
    const record = query.type === 'search' ? undefined : findRecord(reply, objects, query)
    const holdsAnother = objects.some(({ fields }) => fields.length > 1)
    if (!record || 'outcome' in record) return failure ?? record ?? unanswered(reply, holdsAnother)
    const reading = found(reply, record, { notes, prose: PROSE, related: objects.map(asRelated) })
    if (failure) reading.truncated = 'load'
    else if (!CLOSING.test(reply.text)) reading.truncated = 'cut'
    return reading
  },
}
