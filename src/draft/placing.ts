/** Places the labels whose values show what they are. A date, an e-mail address or a number never shows whose it is. */
import type { LabelTarget } from '../../parsers/domains/dialect/definition.js'
import { readHostLine } from '../../parsers/values/hosts.js'
import { markerOf } from '../../parsers/values/privacy.js'
import { registrableOf } from '../query/suffixes.js'
import { type Field, withoutNumbers } from './fields.js'
import type { ReadReply } from './replies.js'
import { hostsIn, isAddresses, isAskedFor, nameIn } from './values.js'

/** One line of a label that is not known. */
interface Use extends Field {
  reply: ReadReply
  /** The field above it. */
  previous: Field | undefined
  /** A field further up has the same value. */
  isRepeat: boolean
}

/** By a label's stem. */
type Uses = Map<string, Use[]>

/** These two are tried on what stands before a host's domain. */
const OF_NAME_SERVER = /(?:^|[.-])(?:p?d?ns|nameserver)(?:\d\w*|[a-d])?[.-]/
const OF_OTHER_SERVICE = /(?:^|\.)(?:www|whois|rdap|epp|ftp|smtp|mail|\w*mx)[\d-]*\./
/** More labels with hosts than any record has. */
const MAX_HOST_LABELS = 16

const isEmpty = (value: string): boolean => markerOf(value) === 'empty' || readHostLine(value)?.items.length === 0

function usesOf(records: ReadReply[]): Uses {
  const uses: Uses = new Map()
  for (const reply of records) {
    const seen = new Set<string | undefined>()
    for (const [at, field] of reply.fields.entries()) {
      const isRepeat = seen.has(field.values[0])
      seen.add(field.values[0])
      const values = field.values.filter((value) => !isEmpty(value))
      if (field.meaning || values.length === 0) continue
      if (!uses.has(field.stem)) uses.set(field.stem, [])
      uses.get(field.stem)?.push({ ...field, values, reply, previous: reply.fields[at - 1], isRepeat })
    }
  }
  return uses
}

const hasKey = ({ values: [value = ''], reply }: Use): boolean => isAskedFor(value, reply.query)
const answering = (type: string, uses: Use[]): Use[] => uses.filter(({ reply }) => reply.query.type === type)

/** The stem of the line that names each reply's record. A known label for the name comes before any other. */
function namingStems(records: ReadReply[]): Map<ReadReply, string | undefined> {
  return new Map(
    records.map((reply) => {
      const { fields, query } = reply
      const named = fields.filter(({ values: [value = ''] }) => isAskedFor(value, query))
      const known = named.find(({ meaning }) => meaning && !meaning.isOfContact && meaning.field !== 'alias')
      return [reply, (known ?? named.find(({ meaning }) => !meaning))?.stem]
    }),
  )
}

/** A holder may be called after its domain, so a later line with the name counts only if it has each reply's. */
function isOfDomain(uses: Use[], namesRecord: (use: Use) => boolean): boolean {
  const own = answering('domain', uses)
  if (own.some((use) => use.isOfContact || !(hasKey(use) || nameIn(use.values[0] ?? '')))) return false
  const keys = new Set(own.map(({ reply }) => reply.query.key))
  return own.some((use) => hasKey(use) && namesRecord(use)) || (keys.size > 1 && own.every(hasKey))
}

/** Beside a domain, a contact's paragraph opens with a handle that the record has referred to. */
function opensContact({ startsParagraph, values: [handle], reply, isRepeat }: Use): boolean {
  return startsParagraph && !handle?.includes(' ') && (isRepeat || reply.query.type === 'entity')
}

/** What stands before the host's domain, with its dot. A name beside the one asked for is a domain, and has nothing. */
function prefixOf(host: string, asked: string): string {
  const numbered = /^d?ns\d+\./.exec(host)?.[0]
  if (numbered) return numbered
  if (host.slice(host.indexOf('.')) === asked.slice(asked.indexOf('.'))) return ''
  const { domain, parent = domain } = registrableOf(host, host.slice(host.lastIndexOf('.') + 1))
  return host.slice(0, -parent.length)
}

/** The hosts that a label has in each domain's reply. Empty unless they may be name servers. */
function listsOf(uses: Use[], server: string): Map<ReadReply, Set<string>> {
  const lists = new Map<ReadReply, Set<string>>()
  let others = 0
  for (const { values, reply, isOfContact } of answering('domain', uses)) {
    const hosts = values.flatMap(hostsIn)
    if (isOfContact || hosts.includes(server)) return new Map()
    others += values.filter((value) => hostsIn(value).length === 0 && !isAddresses(value)).length
    const list = lists.get(reply) ?? new Set()
    for (const host of hosts) list.add(host)
    if (list.size > 0) lists.set(reply, list)
  }
  const prefixes = prefixesOf(lists)
  const named = prefixes.filter((prefix) => OF_NAME_SERVER.test(prefix)).length
  // Words such as "none listed" may stand in for a list.
  if (others > 0) return named > others ? lists : new Map()
  const isOfOther = prefixes.some((prefix) => OF_OTHER_SERVICE.test(prefix)) || prefixes.every((prefix) => !prefix)
  return isOfOther && named === 0 ? new Map() : lists
}

function prefixesOf(lists: Map<ReadReply, Set<string>>): string[] {
  return [...lists].flatMap(([{ query }, hosts]) => [...hosts].map((host) => prefixOf(host, query.key)))
}

/**
 * One host may be a registrar's site, so name servers are several, have glue, or are named as such. Two lists that
 * differ may be the old servers and the new, and then neither is placed.
 */
function nameServerStems(uses: Uses, server: string): string[] {
  const labels = [...uses]
    .map(([stem, own]) => ({ stem, own, lists: listsOf(own, server) }))
    .filter(({ lists }) => lists.size > 0)
  if (labels.length > MAX_HOST_LABELS) return []
  type Label = (typeof labels)[number]
  const hasSeveral = ({ lists }: Label): boolean => [...lists.values()].some(({ size }) => size > 1)
  const hasGlue = (value: string): boolean => readHostLine(value)?.items.some(({ address }) => address) === true
  const shown = labels.filter(
    (label) =>
      hasSeveral(label) ||
      label.own.some(({ values }) => values.some(hasGlue)) ||
      prefixesOf(label.lists).some((prefix) => OF_NAME_SERVER.test(prefix)),
  )
  const agrees = ({ lists }: Label, hostsOf: (reply: ReadReply) => Set<string> | undefined): boolean =>
    [...lists].every(([reply, hosts]) => {
      const others = hostsOf(reply)
      return !others?.size || [...hosts].every((host) => others.has(host))
    })
  const known = ({ fields }: ReadReply): Set<string> =>
    new Set(fields.flatMap(({ meaning, values }) => (meaning?.field === 'nameserver' ? values.flatMap(hostsIn) : [])))
  // Labels with one host each are a primary and its secondaries, and a part of those would be a wrong list.
  const isOneList = shown.some(hasSeveral)
    ? shown.every((label) => shown.every(({ lists }) => agrees(label, (reply) => lists.get(reply))))
    : shown.length === labels.length
  return isOneList ? shown.filter((label) => agrees(label, known)).map(({ stem }) => stem) : []
}

/** The targets that the values show, by label. A label loses its numbers, so that `Server 3` is read as `Server 2` is. */
export function placeByValue(records: ReadReply[], server: string): Record<string, LabelTarget> {
  const uses = usesOf(records)
  const naming = namingStems(records)
  const hasSureDomain = records.some(({ record, query }) => record === 'sure' && query.type === 'domain')
  const names = (use: Use): boolean => naming.get(use.reply) === use.stem
  const namesDomain = (use: Use): boolean => names(use) && (use.reply.record === 'sure' || !hasSureDomain)
  const targets = new Map<string, LabelTarget>()
  for (const [stem, own] of uses) if (isOfDomain(own, namesDomain)) targets.set(stem, 'domain')
  for (const stem of nameServerStems(new Map([...uses].filter(([stem]) => !targets.has(stem))), server))
    targets.set(stem, 'nameserver')
  const isOfHost = (field: Field | undefined): boolean =>
    ['nameserver', 'host', 'ip'].includes(field?.meaning?.field ?? targets.get(field?.stem ?? '') ?? '')
  for (const [stem, own] of uses) {
    const isNaming = (type: string): boolean => answering(type, own).some(names)
    if (targets.has(stem)) continue
    if (isNaming('nameserver') && answering('domain', own).length === 0) targets.set(stem, 'host')
    else if (isNaming('entity') && own.every(opensContact)) targets.set(stem, 'contact')
  }
  for (const [stem, own] of uses) {
    const isGlue = ({ values, previous, startsParagraph }: Use): boolean =>
      values.every(isAddresses) && !startsParagraph && (previous?.stem === stem || isOfHost(previous))
    if (!targets.has(stem) && own.every(isGlue)) targets.set(stem, 'ip')
  }
  const labelOf = (stem: string): string => withoutNumbers(uses.get(stem)?.[0]?.label ?? '')
  return Object.fromEntries([...targets].map(([stem, target]) => [labelOf(stem), target]))
}
