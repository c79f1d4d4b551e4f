/** JPNIC's `[Label] value` records, in English or Japanese. */
import type { Lookup } from '../../parser.js'
import { type Autnum, type Contact, type Network, newContact, type WhoisRecord } from '../../record.js'
import type { ContactPart } from '../../values/contacts.js'
import type { IpRange } from '../../values/ip.js'
import { contactList, placeAll, placeContact, placeEvent, placePart, placeText, traced } from '../common/place.js'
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
  found,
  type Layout,
  type Reply,
  readTerms,
  unanswered,
  valueFor,
} from '../common/reply.js'

/** Each key with the labels that mean it. */
const LABELS = {
  range: ['Network Number', 'IPネットワークアドレス'],
  asn: ['AS Number', 'AS番号'],
  handle: ['JPNIC Handle', 'Group Handle', 'JPNICハンドル', 'グループハンドル'],
  title: ['Network Name', 'AS Name', 'ネットワーク名', 'AS名'],
  name: ['Last, First', 'Group Name'],
  localName: ['氏名', 'グループ名'],
  organization: ['Organization'],
  localOrganization: ['組織名'],
  administrative: ['Administrative Contact', '管理者連絡窓口'],
  technical: ['Technical Contact', '技術連絡担当者'],
  abuse: ['Abuse'],
  email: ['E-Mail', '電子メール', '電子メイル'],
  phone: ['TEL', '電話番号'],
  fax: ['FAX', 'FAX番号'],
  registered: ['Assigned Date', 'Allocated Date', '割当年月日', '割振年月日'],
  returned: ['Return Date', '返却年月日'],
  changed: ['Last Update', '最終更新'],
}
const KEYS = new Map(Object.entries(LABELS).flatMap(([key, labels]) => labels.map((label) => [label, key] as const)))

const LABELLED = /^(?:[a-z]\. )?\[([^\s\]][^\]]{0,40})\](.*)/
const BANNER = /^\[ (.*)\]\s*$/
const NO_MATCH = /^(?:No match!!|該当するデータがありません)/
const WIDER = /^(?:Less Specific Info|上位情報)/
const NARROWER = /^(?:More Specific Info|下位情報)/
const PARTS: ContactPart[] = ['name', 'organization', 'email', 'phone', 'fax']

/** The records, and the ranges of the list of wider networks that follows them. */
function readRecords({ lines }: Reply): { records: Field[][]; wider: Field[] } {
  const records: Field[][] = []
  const wider: Field[] = []
  let list: 'wider' | 'narrower' | undefined
  lines.forEach((text, line) => {
    if (WIDER.test(text) || NARROWER.test(text)) list = WIDER.test(text) ? 'wider' : 'narrower'
    const [, label, value = ''] = LABELLED.exec(text) ?? []
    const previous = records.at(-1)?.at(-1)
    if (label) {
      const key = KEYS.get(label) ?? ''
      const starts = key === 'handle' || key === 'asn' || (key === 'range' && previous?.key !== 'range')
      if (starts) records.push([])
      if (starts) list = undefined
      if (!list) records.at(-1)?.push({ line, count: 1, key, value: value.trim() })
    } else if (list === 'wider' && text.includes(']')) {
      wider.push({ line, count: 1, key: 'range', value: text.slice(text.lastIndexOf(']') + 1).trim() })
    } else if (!list && previous?.line === line - 1 && /^\s/.test(text) && text.trim() !== '') {
      records.at(-1)?.push({ line, count: 1, key: previous.key, value: text.trim() })
    }
  })
  return { records, wider }
}

function placeDate(reply: Reply, field: Field, record: WhoisRecord): boolean {
  if (field.key === 'registered') return placeEvent(reply, field, record, 'registration')
  if (field.key === 'changed') return placeEvent(reply, field, record, 'last changed')
  if (field.key !== 'returned') return false
  record.status = ['inactive']
  return placeEvent(reply, field, record, 'deletion')
}

function placeLocal(reply: Reply, field: Field, contact: Contact, part: 'name' | 'organization'): boolean {
  if (contact.local?.[part] !== undefined) return false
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
  const parent = enclosing(wider, ({ value }) => readRange(value), network).find(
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

export const jpnic: Layout = {
  read(reply, query) {
    const { records, wider } = readRecords(reply)
    if (records.length === 0) {
      // A record's empty lists of wider and narrower networks say the same.
      const text = reply.lines.filter((line) => line.trim() !== '' && !BANNER.test(line))
      const message = text.length === 1 ? NO_MATCH.exec(text[0] ?? '')?.[0] : undefined
      return message ? { outcome: 'not-found', message } : unanswered(reply, false)
    }
    // Every record ends with its last update, and a network with its list of narrower ones.
    const expectsLists = (reply.endUnsure && query.type === 'ip') || reply.lines.some((line) => WIDER.test(line))
    const lacksLists = expectsLists && !reply.lines.some((line) => NARROWER.test(line))
    const lacksEnd = valueFor(records.at(-1) ?? [], 'changed') === undefined
    if (lacksLists || lacksEnd || endsMidLine(reply, /(?:\(JST\)|No match!!|。)\s*$/)) return CUT_SHORT
    const record = query.type === 'search' ? undefined : findRecord(reply, records, wider, query)
    return record ? found(record, readTerms(reply, /^$/, BANNER)) : unanswered(reply, true)
  },
}
