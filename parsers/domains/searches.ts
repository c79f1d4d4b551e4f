/** The answer to a search: the records of a reply that match its pattern. */
import type { Failure, FollowUp, Reading, ReadOptions, Results, Search } from '../parser.js'
import { type Contact, type Domain, type Host, newDomain, newHost } from '../record.js'
import { readHostName } from '../values/hosts.js'
import type { Dialect } from './dialect/dialect.js'
import type { QueriedClass } from './fields/record-drafts.js'
import { fill, safeHandles } from './follow-ups.js'
import type { Line } from './layouts/tree.js'
import { ParsedReply } from './reply.js'

type Result = Domain | Host | Contact

const MAX_SETS = 10
/** A server that has sets stops at this many objects without saying so. */
const SET_CAP = 100

function matchesText(text: string | undefined, pattern: string): boolean {
  if (text === undefined) return false
  const [start = '', end] = pattern.toLowerCase().split('*')
  const folded = text.toLowerCase()
  if (end === undefined) return folded === start
  return folded.length >= start.length + end.length && folded.startsWith(start) && folded.endsWith(end)
}

/** Where a result does not show what was searched by, the server's word for it stands. */
function matches(record: Result, { search, key }: Search): boolean {
  if (record.type === 'entity') {
    const texts = search === 'entities?handle' ? [record.handle] : [record.name, record.organization]
    return texts.some((text) => matchesText(text, key))
  }
  if (search.endsWith('?name')) return matchesText(record.name, key)
  const hosts = record.type === 'domain' ? record.nameservers : [record]
  if (search === 'domains?nsLdhName') return hosts.length === 0 || hosts.some((host) => matchesText(host.name, key))
  return hosts.length === 0 || hosts.some(({ addresses }) => addresses.length === 0 || addresses.includes(key))
}

/** Several hits come as a line each: a name alone, or in the first or last column. */
function listed(reply: ParsedReply, type: 'domain' | 'nameserver', search: Search): (Domain | Host)[] {
  const start = search.search.endsWith('?name') ? (search.key.split('*')[0] ?? '').replace(/\.$/, '') : ''
  const records: (Domain | Host)[] = []
  let isInSentence = false
  const { writer } = reply.context
  for (const line of reply.looseLines()) {
    const columns = line.isUnterminated || line.text.length > 300 ? [] : line.text.split(/\t| {2,}/)
    if (writer.namesLeft < 0) break
    const name = readHostName(columns[0] ?? '') ?? readHostName(columns.at(-1)?.trim() ?? '')
    // Legal text wraps before a site's name, and a list by name server may start with that server.
    const isText = isInSentence && !line.isAfterBreak
    isInSentence = !name && /[\p{L},]$/u.test(line.text.slice(-2))
    if (name && --writer.namesLeft < 0) break
    if (!name?.startsWith(start) || isText || (search.search === 'domains?nsLdhName' && name === search.key)) continue
    const record = type === 'domain' ? newDomain(name) : newHost(name)
    records.push(record)
    reply.claim(line)
    writer.trace?.(line.number, record, 'name')
    if (columns.length > 1) writer.unmapped(record, line)
  }
  return records
}

function recordsOf(reply: ParsedReply, queriedClass: QueriedClass, search: Search): Result[] {
  if (queriedClass === 'entity') return reply.entities()
  const drafts = reply.drafts.filter(({ subject }) => subject.type === queriedClass && subject.name !== '')
  // One name with nothing else is the echo of a query; several are a list.
  const records = drafts.filter((draft) => drafts.length > 1 || draft.hasFacts()).map((draft) => reply.record(draft))
  return records.length > 0 ? records : listed(reply, queriedClass, search)
}

function addResults(results: Results, records: Result[], search: Search, reply: ParsedReply): Results | Failure {
  const keyOf = (record: Result): string | undefined => (record.type === 'entity' ? record.handle : record.name)
  const said = reply.ownLines()
  const isCapped = ({ text }: Line): boolean =>
    text.includes(' ') && reply.dialect.phrases.match(text, search.key)?.kind === 'capped'
  if ([...said.slice(0, 60), ...said.slice(-60)].some(isCapped)) results.truncated = 'limit'
  const completed = reply.complete(results)
  if (completed.outcome !== 'results') return completed
  const seen = new Set((results.records as Result[]).map(keyOf))
  for (const record of records) {
    if (!matches(record, search) || seen.has(keyOf(record))) continue
    seen.add(keyOf(record))
    results.records.push(record)
  }
  return results
}

/** The server finds the sets that hold a name server, and then the domains of each set. */
function setFollowUp(line: string, handle: string, results: Results, search: Search, dialect: Dialect): FollowUp {
  return {
    line,
    merge(bytes, options = {}): FollowUp[] | Failure {
      const reply = new ParsedReply(bytes, dialect, 'domain', handle, options)
      const records = recordsOf(reply, 'domain', search)
      const added = records.length === 0 ? reply.failure(false) : addResults(results, records, search, reply)
      if (records.length >= SET_CAP) results.truncated = 'limit'
      return added.outcome === 'results' || added.outcome === 'not-found' ? [] : added
    },
  }
}

export function readSearch(bytes: Uint8Array, search: Search, dialect: Dialect, options: ReadOptions): Reading {
  const queriedClass = search.search.startsWith('domains')
    ? 'domain'
    : search.search.startsWith('entities')
      ? 'entity'
      : 'nameserver'
  const reply = new ParsedReply(bytes, dialect, queriedClass, search.key, options)
  const results: Results = { outcome: 'results', records: [], terms: [] }
  const template = dialect.followUps?.domainsOfSet
  const sets = template && search.search === 'domains?nsLdhName' ? safeHandles(reply.context.sets) : []
  if (template && sets.length > 0) {
    results.followUps = sets
      .slice(0, MAX_SETS)
      .map((set) => setFollowUp(fill(template, set), set, results, search, dialect))
    if (sets.length > MAX_SETS) results.truncated = 'limit'
    return reply.complete(results)
  }
  const records = recordsOf(reply, queriedClass, search)
  const stated = reply.failure(false)
  if (records.length === 0 || (stated.message && !reply.hasRecord()))
    return stated.outcome === 'not-found' ? results : stated
  return addResults(results, records, search, reply)
}
