/** JPNIC's replies, in English or Japanese: which record answers the query. */
import type { Failure, Lookup } from '../../parser.js'
import { type Autnum, type Contact, type Network, newContact, type WhoisRecord } from '../../record.js'
import type { ContactPart } from '../../values/contacts.js'
import type { IpRange } from '../../values/ip.js'
import { markerOf } from '../../values/privacy.js'
import { contactList, placeContact, placePart } from '../common/contacts.js'
import { found, type Prose } from '../common/leftovers.js'
import { failureIn } from '../common/outcomes.js'
import { placeAll, placeEvent, placeText, traced } from '../common/place.js'
import {
  activeAutnum,
  activeNetwork,
  enclosing,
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
  type Field,
  hasNote,
  type Layout,
  type Notes,
  notesOutside,
  type Reply,
  unanswered,
  valueFor,
} from '../common/reply.js'
import { NO_MATCH, readRecords } from './jpnic-lines.js'

const BANNER = /^\[ (.*)\]\s*$/
const PROSE: Prose = {
  heading:
    /^(?:(?:Network|Autonomous System|(?:Group )?Contact) Information:(?: \[[^\]]+\])?|(?:Less|More) Specific Info\.|[上下]位情報|No match!!|該当するデータがありません。)$/,
  comment: BANNER,
}
const PARTS: ContactPart[] = ['name', 'organization', 'email', 'phone', 'fax']

function placeDate(reply: Reply, field: Field, record: WhoisRecord): boolean {
  if (field.key === 'registered') return placeEvent(reply, field, record, 'registration')
  if (field.key === 'changed') return placeEvent(reply, field, record, 'last changed')
  if (field.key !== 'returned' || markerOf(field.value) === 'empty') return false
  record.status = ['inactive']
  return placeEvent(reply, field, record, 'deletion')
}

function placeLocal(reply: Reply, field: Field, contact: Contact, part: 'name' | 'organization'): boolean {
  if (contact.local?.[part] !== undefined || markerOf(field.value) === 'empty') return false
  contact.local = { ...contact.local, lang: 'ja', [part]: field.value }
  return traced(reply, field, contact, 'local')
}

function fillResource<T extends Network | Autnum>(reply: Reply, fields: Field[], head: Field, record: T): T {
  const holder: Contact = { ...newContact(['registrant']), kind: 'org' }
  const hasEnglishName = Boolean(valueFor(fields, 'organization'))
  if (hasEnglishName || valueFor(fields, 'localOrganization')) record.contacts.push(holder)
  const refer = contactList(reply, record)
  placeAll(reply, fields, record, (field) => {
    if (field === head) return traced(reply, field, record, 'first')
    switch (field.key) {
      case 'title':
        return placeText(reply, field, record, 'name')
      case 'organization':
        return placePart(reply, field, holder, 'name')
      case 'localOrganization':
        return hasEnglishName ? placeLocal(reply, field, holder, 'name') : placePart(reply, field, holder, 'name')
      case 'administrative':
      case 'technical':
        return refer(field, field.key) !== undefined
      case 'abuse':
        return placeContact(reply, field, record, 'abuse', 'email')
      default:
        return placeDate(reply, field, record)
    }
  })
  return record
}

function toContact(reply: Reply, fields: Field[]): Contact {
  const contact = newContact()
  contact.kind = /^JP/.test(valueFor(fields, 'handle') ?? '') ? 'group' : 'individual'
  placeAll(reply, fields, contact, (field) => {
    const part = PARTS.find((candidate) => candidate === field.key)
    if (part) return placePart(reply, field, contact, part)
    if (field.key === 'handle') return placeText(reply, field, contact, 'handle')
    if (field.key === 'localName') return placeLocal(reply, field, contact, 'name')
    if (field.key === 'localOrganization') return placeLocal(reply, field, contact, 'organization')
    return placeDate(reply, field, contact)
  })
  return contact
}

function findNetwork(reply: Reply, records: Field[][], wider: Field[], query: IpRange): Network | undefined {
  const heads = records.flatMap((fields) => fields.flatMap((head) => (head.key === 'range' ? [{ head, fields }] : [])))
  const [best] = enclosing(heads, ({ head }) => readRange(head.value), query)
  if (!best) return undefined
  const network = fillResource(
    reply,
    best.item.fields,
    best.item.head,
    activeNetwork(best.range, rangeText(best.range)),
  )
  const parent = enclosing(wider, ({ key, value }) => (key === 'range' ? readRange(value) : undefined), network).find(
    ({ range }) => !sameRange(range, network),
  )
  if (parent) placeText(reply, parent.item, network, 'parentHandle', rangeText(parent.range))
  setParentPrefix(network, parent?.range)
  return network
}

function findRecord(reply: Reply, records: Field[][], wider: Field[], query: Lookup): WhoisRecord | undefined {
  if (query.type === 'ip') return findNetwork(reply, records, wider, query)
  if (query.type === 'autnum') {
    const best = smallestBlock(records, (fields) => readAsRange(valueFor(fields, 'asn') ?? ''), query.number)
    return best?.item[0] && fillResource(reply, best.item, best.item[0], activeAutnum(best.range))
  }
  const fields = records.find((candidate) => valueFor(candidate, 'handle') === query.key.toUpperCase())
  return fields && query.type === 'entity' ? toContact(reply, fields) : undefined
}

function withoutRecord(reply: Reply, notes: Notes): Failure {
  // A record's empty lists of wider and narrower networks say the same, so it must be all that is said.
  const [text = '', ...more] = notes.map((line) => reply.lines[line] ?? '').filter((line) => !BANNER.test(line))
  const message = more.length === 0 ? NO_MATCH.exec(text)?.[0] : undefined
  return failureIn(reply, notes, []) ?? (message ? { outcome: 'not-found', message } : unanswered(reply, false))
}

export const jpnic: Layout = {
  read(reply, query) {
    const { records, wider, narrower, lastList } = readRecords(reply)
    const notes = notesOutside(reply, [...records, wider, narrower])
    if (records.length === 0) return withoutRecord(reply, notes)
    // Every record ends with its last update, and a network with its list of narrower ones.
    const lacksList = lastList ? lastList.name === 'wider' : reply.endUnsure && query.type === 'ip'
    const lacksEnd = valueFor(records.at(-1) ?? [], 'changed') === undefined
    if (lacksList || lacksEnd || endsMidLine(reply, /(?:\(JST\)|No match!!|。)\s*$/)) return CUT_SHORT
    if (reply.endUnsure && lastList?.isFilled === false) return CUT_SHORT
    const record = query.type === 'search' ? undefined : findRecord(reply, records, wider, query)
    if (!record) return unanswered(reply, true)
    const related = [
      ...records.map((fields) => ({ title: 'Related record', fields })),
      { title: 'Less specific networks', fields: wider },
      { title: 'More specific networks', fields: narrower },
    ]
    const reading = found(reply, record, { notes, prose: PROSE, related })
    // A record saved by itself has neither the banner nor the lists.
    const isCut = lastList ? !lastList.isFilled : query.type === 'ip' && hasNote(reply, notes, BANNER)
    if (isCut) reading.truncated = 'cut'
    return reading
  },
}
