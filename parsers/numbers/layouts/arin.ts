/** ARIN's replies: which record answers the query. */
import type { Elsewhere, Failure, Found, Lookup, Reading, Search } from '../../parser.js'
import type { Autnum, Contact, Network, WhoisRecord } from '../../record.js'
import { formatIp, type IpRange } from '../../values/ip.js'
import { toLdhName } from '../../values/names.js'
import { addHolding } from '../common/contacts.js'
import { addRest, found, results } from '../common/leftovers.js'
import { MAX_ITEMS } from '../common/limits.js'
import { failureIn } from '../common/outcomes.js'
import { matchesPattern } from '../common/patterns.js'
import {
  activeAutnum,
  activeNetwork,
  enclosing,
  firstAddress,
  queriedRange,
  rangeText,
  readAsRange,
  readRange,
  sameRange,
  setParentPrefix,
  smallestBlock,
  UNREADABLE_RANGE,
} from '../common/ranges.js'
import { CUT_SHORT, type Layout, type Reply, unanswered, valueFor } from '../common/reply.js'
import { type Parts, partsOf } from './arin-parts.js'
import { listedPlaceholder, placeholder } from './arin-placeholders.js'
import { entityHandle, fillResource, handleIn, toContact, toDomain } from './arin-records.js'
import { isResource, type Section, type Summary } from './arin-sections.js'
import { isEntitySummary, numbersIn, summaryContact, summaryResource } from './arin-summaries.js'

/** A further query. Nothing found is no fault where it is `optional`. */
interface Next {
  line: string
  need: 'optional' | 'required'
  /** Gives the record that the reply went into, if any did. */
  use(reply: Reply, parts: Parts): WhoisRecord | undefined
}

function headValue({ fields }: Section): string {
  return fields[0]?.value ?? ''
}

function networkRange(section: Section): IpRange | undefined {
  return section.type === 'netrange' ? readRange(headValue(section)) : undefined
}

function fullNetwork(reply: Reply, sections: Section[], inner: IpRange): Network | Elsewhere | undefined {
  const candidates = enclosing(sections, networkRange, inner)
  const handleOf = ({ item }: { item: Section }): string | undefined => valueFor(item.fields, 'nethandle')
  const parents = new Set(candidates.flatMap(({ item }) => handleIn(valueFor(item.fields, 'parent')) ?? []))
  // A block can be reassigned whole: of equal ranges, the answer is the one that is no other's parent.
  const equals = candidates.filter(({ range }) => sameRange(range, candidates[0]?.range ?? range))
  const best = equals.findLast((candidate) => !parents.has(handleOf(candidate) ?? '')) ?? equals[0]
  if (!best) return undefined
  const other = placeholder(best.item)
  if (other) return other
  const network = fillResource(reply, best.item, activeNetwork(best.range, rangeText(best.range)))
  const parent = candidates.find((candidate) => network.parentHandle && handleOf(candidate) === network.parentHandle)
  if (parent && !placeholder(parent.item)) setParentPrefix(network, parent.range)
  return network
}

function merge(reading: Found, reply: Reply, { need, use }: Next): Failure | undefined {
  const parts = partsOf(reply)
  if ('outcome' in parts) return parts.outcome === 'not-found' && need === 'optional' ? undefined : parts
  const record = use(reply, parts)
  if (record) addRest(reading, reply, record, parts)
  else if (need === 'required') return unanswered(reply, true)
  return parts.truncated && (parts.truncated === 'load' ? { outcome: 'throttled' } : CUT_SHORT)
}

function answer(reply: Reply, parts: Parts, record: WhoisRecord, next?: Next): Found {
  const reading = found(reply, record, parts)
  if (next) reading.followUps = [reply.followUp(next.line, (further) => merge(reading, further, next))]
  return reading
}

/** A summary line is true as it stands; the follow-up adds the dates and contacts. */
function answerFromSummary(reply: Reply, parts: Parts, summary: Summary, wider: Summary[]): Reading | undefined {
  const record = listedPlaceholder(summary, wider) ?? summaryResource(reply, summary)
  if (!record || 'outcome' in record) return record
  const [flag, label] = record.type === 'ip' ? ['n', 'nethandle'] : ['a', 'ashandle']
  const use: Next['use'] = (full, { sections }) => {
    const section = sections.find(({ fields }) => valueFor(fields, label) === summary.handle)
    if (!section || placeholder(section)) return undefined
    record.contacts = []
    delete record.name
    return fillResource<Network | Autnum>(full, section, record)
  }
  return answer(reply, parts, record, { line: `${flag} + ! ${summary.handle}`, need: 'required', use })
}

function readNetwork(reply: Reply, parts: Parts, query: IpRange): Reading | undefined {
  const { sections, summaries } = parts
  if (sections.some((section) => section.type === 'netrange' && !networkRange(section))) return UNREADABLE_RANGE
  if (summaries.some(({ handle, rest }) => /^NET6?-/.test(handle) && !readRange(rest))) return UNREADABLE_RANGE
  const full = fullNetwork(reply, sections, query)
  if (full) return 'outcome' in full ? full : answer(reply, parts, full)
  // Of equal ranges, the later registration has the higher serial number at the end of its handle.
  const serial = ({ handle }: Summary): number => Number(handle.slice(handle.lastIndexOf('-') + 1)) || 0
  const newestFirst = summaries.toSorted((a, b) => serial(b) - serial(a))
  const [listed, ...wider] = enclosing(newestFirst, ({ rest }) => readRange(rest), query).map(({ item }) => item)
  if (listed) return answerFromSummary(reply, parts, listed, wider)
  // The reply has every network around a prefix's first address, and all are too small.
  const widest = enclosing(sections, networkRange, firstAddress(query)).at(-1)
  if (widest && parts.truncated) return CUT_SHORT
  return widest && (placeholder(widest.item) ?? { outcome: 'not-found', message: 'No network holds the whole range' })
}

function readAutnum(reply: Reply, parts: Parts, n: number): Reading | undefined {
  const rangeOf = (section: Section) => (section.type === 'asnumber' ? readAsRange(headValue(section)) : undefined)
  const full = smallestBlock(parts.sections, rangeOf, n)
  if (full) {
    return placeholder(full.item) ?? answer(reply, parts, fillResource(reply, full.item, activeAutnum(full.range)))
  }
  const listed = smallestBlock(parts.summaries, numbersIn, n)?.item
  return listed && answerFromSummary(reply, parts, listed, [])
}

function addHoldings(reply: Reply, { summaries, sections, isCapped }: Parts, contact: Contact): Contact {
  const held = sections.filter(({ fields }) => {
    const holder = valueFor(fields, 'customer') ?? valueFor(fields, 'organization')
    return holder !== undefined && handleIn(holder) === contact.handle
  })
  for (const summary of summaries.slice(0, MAX_ITEMS)) {
    const resource = summaryResource(reply, summary)
    if (resource) addHolding(contact, resource)
  }
  for (const section of held.slice(0, Math.max(0, MAX_ITEMS - summaries.length))) {
    const range = networkRange(section)
    if (range) addHolding(contact, fillResource(reply, section, activeNetwork(range, rangeText(range))))
  }
  if (isCapped) contact.remarks.push({ title: 'Resources', lines: ['ARIN lists only some of the resources held.'] })
  return contact
}

function readEntity(reply: Reply, parts: Parts, handle: string): Reading | undefined {
  const section = parts.sections.find((item) => !isResource(item) && entityHandle(item.fields) === handle)
  const listed = parts.summaries.find((summary) => summary.handle === handle && isEntitySummary(summary))
  if (!section) return listed && answer(reply, parts, summaryContact(reply, listed))
  const contact = addHoldings(reply, parts, toContact(reply, section))
  if (section.type !== 'orgname' || contact.networks || contact.autnums) return answer(reply, parts, contact)
  const use: Next['use'] = (next, held) => addHoldings(next, held, contact)
  return answer(reply, parts, contact, { line: `o > ! ${handle}`, need: 'optional', use })
}

function readDomain(reply: Reply, parts: Parts, query: Lookup): Reading | undefined {
  const section = parts.sections.find((item) => item.type === 'name' && toLdhName(headValue(item)) === query.key)
  const range = queriedRange(query)
  if (!section || !range) return undefined
  const domain = toDomain(reply, section, query.key)
  const use: Next['use'] = (next, { sections }) => {
    const network = fullNetwork(next, sections, range)
    if (network && !('outcome' in network)) domain.network = network
    return domain.network
  }
  return answer(reply, parts, domain, { line: `n + ${formatIp(range.version, range.first)}`, need: 'optional', use })
}

function readSearch(reply: Reply, parts: Parts, { search, key }: Search): Reading {
  const isMatch = (name: string, handle: string | undefined): boolean =>
    handle !== undefined && matchesPattern(key, search === 'entities?handle' ? handle : name)
  const records = [
    ...parts.sections
      .filter((section) => !isResource(section) && isMatch(headValue(section), entityHandle(section.fields)))
      .map((section) => toContact(reply, section)),
    ...parts.summaries
      .filter((summary) => isEntitySummary(summary) && isMatch(summary.name, summary.handle))
      .map((summary) => summaryContact(reply, summary)),
  ]
  // A message that ends in a code in brackets looks like a list of one that does not match.
  const lone = records.length === 0 && parts.summaries.length === 1 ? parts.summaries[0] : undefined
  if (lone && failureIn(reply, [lone.field.line], [])) return unanswered(reply, false)
  return { ...results(reply, records, parts), ...(parts.isCapped && { truncated: 'limit' }) }
}

function readLookup(reply: Reply, parts: Parts, query: Lookup): Reading | undefined {
  if (query.type === 'ip') return readNetwork(reply, parts, query)
  if (query.type === 'autnum') return readAutnum(reply, parts, query.number)
  return query.type === 'entity' ? readEntity(reply, parts, query.key.toUpperCase()) : readDomain(reply, parts, query)
}

export const arin: Layout = {
  read(reply, query) {
    const parts = partsOf(reply)
    if ('outcome' in parts) {
      const isNoMatch = query.type === 'search' && parts.outcome === 'not-found'
      return isNoMatch ? { outcome: 'results', records: [], terms: [] } : parts
    }
    const reading = query.type === 'search' ? readSearch(reply, parts, query) : readLookup(reply, parts, query)
    if (reading && 'terms' in reading && parts.truncated) reading.truncated ??= parts.truncated
    return reading ?? unanswered(reply, true)
  },
}
