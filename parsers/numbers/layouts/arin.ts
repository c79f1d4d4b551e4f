/** ARIN's replies: which record answers the query. */
import type { Elsewhere, Failure, FollowUp, Lookup, Reading, Search } from '../../parser.js'
import type { Autnum, Contact, Domain, Network } from '../../record.js'
import { formatIp, type IpRange } from '../../values/ip.js'
import { toLdhName } from '../../values/names.js'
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
import {
  entityHandle,
  fillResource,
  handleIn,
  summaryAutnum,
  summaryContact,
  summaryNetwork,
  toContact,
  toDomain,
} from './arin-records.js'
import { isResource, readSections, type Section, type Summary } from './arin-sections.js'

interface Parts {
  sections: Section[]
  summaries: Summary[]
  /** ARIN stops at 256 records of a type. */
  isCapped: boolean
}

const ERRORS: Phrases = [
  [/rate limit|limit exceeded|too many (?:queries|requests|connections)/i, 'throttled'],
  [/access denied|been (?:blocked|banned)/i, 'refused'],
  [/unable to (?:service|process)|service (?:is )?unavailable|internal (?:server )?error/i, 'unavailable'],
  [/^No match found for /, 'not-found'],
]

const BANNER = '# ARIN WHOIS data and services'
const NOT_TERMS = /^(?:start$|end$|Query terms are|"|Use "\?"|The following results|https?:\/\/whois\.arin\.net\/rest)/
const RIR_ORGS = /^(?:RIPE|APNIC|LACNIC|AFRINIC)$/
const RIR_HOLDERS =
  /^(?:RIPE Network Coord|Asia Pacific Network Inf|Latin American and Caribbean IP|African Network Inf|Various Registries)/
const URL_LINE = /^\w*Ref:\s/i
const MOST_RESULTS = 256

function isCutShort(reply: Reply, { sections, summaries }: Parts): boolean {
  const { lines } = reply
  const lastData = lines.findLastIndex((line) => /^[^#%\s]/.test(line))
  const lastBanner = lines.findLastIndex((line) => line.startsWith(BANNER))
  if (lastData < 0) return lastBanner >= 0
  if (lastBanner > lastData) return false
  if (reply.endUnsure || endsMidLine(reply, URL_LINE)) return true
  // Any of several records may be the answer, and each ends with its URL.
  const isOneOfSeveral = summaries.length > 0 || lines.includes('# start')
  return lastBanner >= 0 && (isOneOfSeveral || sections.length === 0 || !URL_LINE.test(lines[lastData] ?? ''))
}

function partsOf(reply: Reply): Parts | Failure {
  const { sections, summaries, notes } = readSections(reply)
  const isEmpty = sections.length + summaries.length === 0
  const failure = isEmpty ? failureIn(notes, ERRORS) : undefined
  if (failure) return failure
  const isCapped =
    sections.length + summaries.length >= MOST_RESULTS || notes.some((note) => /more than \d+ re|truncated/i.test(note))
  const parts = { sections, summaries, isCapped }
  if (isCutShort(reply, parts)) return CUT_SHORT
  return isEmpty ? unanswered(reply, false) : parts
}

/** A customer's `rwhois://` referral changes nothing: ARIN's record stands. */
function placeholder({ type, fields, holder }: Section): Elsewhere | undefined {
  const holderId = valueFor(holder, 'orgid') ?? ''
  const registry = /(?:Allocated to|Transferred to|Maintained by) (.*)/i.exec(valueFor(fields, 'nettype') ?? '')?.[1]
  if (registry === undefined && (type !== 'asnumber' || !RIR_ORGS.test(holderId))) return undefined
  const server = rirNamedIn(registry ?? holderId) ?? rirNamedIn(valueFor(holder, 'referralserver') ?? '')
  return elsewhere(server === 'whois.arin.net' ? undefined : server)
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

/** A follow-up whose reply goes to `use`. Nothing found is no fault where the query is `optional`. */
function followUp(
  first: Reply,
  line: string,
  need: 'optional' | 'required',
  use: (reply: Reply, parts: Parts) => boolean,
): FollowUp {
  return {
    line,
    merge(bytes, options) {
      const reply = first.open(bytes, options)
      const parts = partsOf(reply)
      if ('outcome' in parts) return parts.outcome === 'not-found' && need === 'optional' ? [] : parts
      return use(reply, parts) ? [] : unanswered(reply, true)
    },
  }
}

function answer(reply: Reply, record: Network | Autnum | Contact | Domain, next?: FollowUp): Reading {
  const reading = found(record, readTerms(reply, NOT_TERMS))
  if (next) reading.followUps = [next]
  return reading
}

/** A summary line is true as it stands; the follow-up adds the dates and contacts. */
function answerFromSummary(reply: Reply, record: Network | Autnum, { name, handle }: Summary): Reading {
  if (RIR_HOLDERS.test(name)) return elsewhere(name.startsWith('Various') ? undefined : rirNamedIn(name))
  const [flag, label] = record.type === 'ip' ? ['n', 'nethandle'] : ['a', 'ashandle']
  const details = followUp(reply, `${flag} + ! ${handle}`, 'required', (full, { sections }) => {
    const section = sections.find(({ fields }) => valueFor(fields, label) === handle)
    if (!section || placeholder(section)) return false
    record.contacts = []
    delete record.name
    fillResource(full, section, record)
    return true
  })
  return answer(reply, record, details)
}

function readNetwork(reply: Reply, { sections, summaries }: Parts, query: IpRange): Reading | undefined {
  const full = fullNetwork(reply, sections, query)
  if (full) return 'outcome' in full ? full : answer(reply, full)
  // Of equal ranges, the later registration has the higher serial number at the end of its handle.
  const serial = ({ handle }: Summary): number => Number(handle.slice(handle.lastIndexOf('-') + 1)) || 0
  const newestFirst = summaries.toSorted((a, b) => serial(b) - serial(a))
  const [listed] = enclosing(newestFirst, ({ rest }) => readRange(rest), query)
  const network = listed && summaryNetwork(reply, listed.item)
  if (network) return answerFromSummary(reply, network, listed.item)
  // The reply has every network around a prefix's first address, and all are too small.
  const widest = enclosing(sections, networkRange, firstAddress(query)).at(-1)
  return widest && (placeholder(widest.item) ?? { outcome: 'not-found', message: 'No network holds the whole range' })
}

function readAutnum(reply: Reply, { sections, summaries }: Parts, n: number): Reading | undefined {
  const rangeOf = (section: Section) => (section.type === 'asnumber' ? readAsRange(headValue(section)) : undefined)
  const full = smallestBlock(sections, rangeOf, n)
  if (full) return placeholder(full.item) ?? answer(reply, fillResource(reply, full.item, activeAutnum(full.range)))
  const untraced = { ...reply, trace: undefined }
  const listed = smallestBlock(summaries, (summary) => summaryAutnum(untraced, summary), n)?.item
  const autnum = listed && summaryAutnum(reply, listed)
  return autnum && answerFromSummary(reply, autnum, listed)
}

function addHoldings(reply: Reply, { summaries, isCapped }: Parts, contact: Contact): true {
  const networks = summaries.flatMap((summary) => summaryNetwork(reply, summary) ?? [])
  const autnums = summaries.flatMap((summary) => summaryAutnum(reply, summary) ?? [])
  if (networks.length > 0) contact.networks = networks
  if (autnums.length > 0) contact.autnums = autnums
  if (isCapped) contact.remarks.push({ title: 'Resources', lines: ['ARIN lists only some of the resources held.'] })
  return true
}

function isEntitySummary({ handle, rest }: Summary): boolean {
  return !/^NET6?-/.test(handle) && !(/^AS\d+$/.test(handle) && rest !== '')
}

function readEntity(reply: Reply, parts: Parts, handle: string): Reading | undefined {
  const section = parts.sections.find((item) => !isResource(item) && entityHandle(item.fields) === handle)
  const listed = parts.summaries.find((summary) => summary.handle === handle && isEntitySummary(summary))
  if (!section) return listed && answer(reply, summaryContact(reply, listed))
  const contact = toContact(reply, section)
  addHoldings(reply, parts, contact)
  for (const item of parts.sections) {
    const range = networkRange(item)
    if (!range || handleIn(valueFor(item.fields, 'customer') ?? valueFor(item.fields, 'organization')) !== handle)
      continue
    contact.networks ??= []
    contact.networks.push(fillResource(reply, item, activeNetwork(range, rangeText(range))))
  }
  if (section.type !== 'orgname' || contact.networks || contact.autnums) return answer(reply, contact)
  const holdings = followUp(reply, `o > ! ${handle}`, 'optional', (next, held) => addHoldings(next, held, contact))
  return answer(reply, contact, holdings)
}

function readDomain(reply: Reply, { sections }: Parts, query: Lookup): Reading | undefined {
  const section = sections.find((item) => item.type === 'name' && toLdhName(headValue(item)) === query.key)
  const range = queriedRange(query)
  if (!section || !range) return undefined
  const domain = toDomain(reply, section, query.key)
  const covering = followUp(reply, `n + ${formatIp(range.version, range.first)}`, 'optional', (next, parts) => {
    const network = fullNetwork(next, parts.sections, range)
    if (network && !('outcome' in network)) domain.network = network
    return true
  })
  return answer(reply, domain, covering)
}

function readSearch(reply: Reply, { sections, summaries, isCapped }: Parts, { search, key }: Search): Reading {
  const isMatch = (name: string, handle: string | undefined): boolean =>
    handle !== undefined && matchesPattern(key, search === 'entities?handle' ? handle : name)
  const records = [
    ...sections
      .filter((section) => !isResource(section) && isMatch(headValue(section), entityHandle(section.fields)))
      .map((section) => toContact(reply, section)),
    ...summaries
      .filter((summary) => isEntitySummary(summary) && isMatch(summary.name, summary.handle))
      .map((summary) => summaryContact(reply, summary)),
  ]
  return { outcome: 'results', records, terms: readTerms(reply, NOT_TERMS), ...(isCapped && { truncated: 'limit' }) }
}

function readLookup(reply: Reply, parts: Parts, query: Lookup): Reading | undefined {
  if (query.type === 'ip') return readNetwork(reply, parts, query)
  if (query.type === 'autnum') return readAutnum(reply, parts, query.number)
  return query.type === 'entity' ? readEntity(reply, parts, query.key.toUpperCase()) : readDomain(reply, parts, query)
}

export const arin: Layout = {
  read(reply, query) {
    const parts = partsOf(reply)
    if (query.type !== 'search') {
      return 'outcome' in parts ? parts : (readLookup(reply, parts, query) ?? unanswered(reply, true))
    }
    if (!('outcome' in parts)) return readSearch(reply, parts, query)
    if (parts.outcome !== 'not-found') return parts
    return readSearch(reply, { sections: [], summaries: [], isCapped: false }, query)
  },
}
