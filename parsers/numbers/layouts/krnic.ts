/** KRNIC's replies: each record in Korean, then the same in English. */
import type { Query } from '../../parser.js'
import { type Autnum, type Contact, type Network, newContact } from '../../record.js'
import type { ContactPart } from '../../values/contacts.js'
import type { IpRange } from '../../values/ip.js'
import { markerOf } from '../../values/privacy.js'
import { placePart, settleLabel } from '../common/contacts.js'
import { found, type Prose } from '../common/leftovers.js'
import { throttleBeside } from '../common/outcomes.js'
import { placeAll, placeEvent, placeText, traced } from '../common/place.js'
import {
  activeAutnum,
  activeNetwork,
  enclosing,
  firstAddress,
  rangeText,
  readAsRange,
  readRange,
  sameRange,
  setParentPrefix,
  smallestBlock,
  UNREADABLE_RANGE,
} from '../common/ranges.js'
import { CUT_SHORT, type Field, type Layout, notesOutside, type Reply, unanswered, valueFor } from '../common/reply.js'
import { ASK_APNIC, withoutRecord } from '../common/rirs.js'

const LABELLED = /^([^:[#]{1,40}):(.*)/
const HEAD = /^(?:ipv[46] ?(?:address|주소)|as ?(?:number|번호))$/
const OPENING = /^# (?:KOREAN|ENGLISH)/m
const CLOSING = /^- KISA\/KRNIC WHOIS Service -/im
const PROSE: Prose = {
  heading: /^(?:query ?: ?\S+|KOREAN\(\w+\)|ENGLISH|\[ [^\]]+ \]|- KISA\/KRNIC WHOIS Service -)$/i,
}
/** The lengths of the prefixes that make up a range. */
const LENGTHS = /\(\/[\d/+, ]{1,200}\)$/

const HOLDER_PARTS = new Map<string, ContactPart>([
  ['organization name', 'name'],
  ['organization id', 'handle'],
  ['address', 'address'],
  ['zip code', 'postalCode'],
])

const PERSON_PARTS = new Map<string, ContactPart>([
  ['name', 'name'],
  ['phone', 'phone'],
  ['e-mail', 'email'],
])

function readRecords({ lines }: Reply): { english: Field[][]; korean: Field[][] } {
  const english: Field[][] = []
  const korean: Field[][] = []
  let fields: Field[] | undefined
  lines.forEach((text, line) => {
    if (text.startsWith('#')) fields = undefined
    const [, label, value = ''] = LABELLED.exec(text) ?? []
    if (!label) return
    const key = label.trim().toLowerCase()
    if (HEAD.test(key)) {
      fields = []
      const half = /[a-z]$/.test(key) ? english : korean
      half.push(fields)
    }
    fields?.push({ line, count: 1, key, value: value.trim() })
  })
  return { english, korean }
}

/** `192.0.2.0 - 192.0.2.255 (/24)`, or a prefix. */
function rangeOf([head]: Field[]): IpRange | undefined {
  return readRange(head?.value.split('(')[0] ?? '')
}

function addKorean(reply: Reply, fields: Field[], holder: Contact): void {
  for (const field of fields) {
    if (markerOf(field.value) === 'empty' || (field.key !== '기관명' && field.key !== '주소')) continue
    const part = field.key === '주소' ? { address: { label: [field.value] } } : { name: field.value }
    holder.local = { lang: 'ko', ...part, ...holder.local }
    traced(reply, field, holder, 'local')
  }
}

function fillResource<T extends Network | Autnum>(reply: Reply, fields: Field[], korean: Field[][], record: T): T {
  const holder: Contact = { ...newContact(['registrant']), kind: 'org' }
  // The reply does not say what its contact is for, so it gets no role.
  const person = newContact()
  placeAll(reply, fields, record, (field) => {
    if (field === fields[0]) {
      return traced(reply, field, record, 'first') && !field.value.replace(LENGTHS, '').includes('(')
    }
    const [ofHolder, ofPerson] = [HOLDER_PARTS.get(field.key), PERSON_PARTS.get(field.key)]
    if (ofHolder) return placePart(reply, field, holder, ofHolder)
    if (ofPerson) return placePart(reply, field, person, ofPerson)
    if (/^(?:service|network|as) name$/.test(field.key)) return placeText(reply, field, record, 'name')
    if (field.key === 'network type') return placeText(reply, field, record, 'allocation')
    return field.key === 'registration date' && placeEvent(reply, field, record, 'registration')
  })
  settleLabel(holder)
  addKorean(reply, korean.findLast(([head]) => head?.value === fields[0]?.value) ?? [], holder)
  if ([...PERSON_PARTS.keys()].some((key) => valueFor(fields, key))) holder.contacts.push(person)
  record.contacts.push(holder)
  return record
}

function findRecord(reply: Reply, english: Field[][], korean: Field[][], query: Query): Network | Autnum | undefined {
  if (query.type === 'autnum') {
    const best = smallestBlock(english, ([head]) => readAsRange(head?.value ?? ''), query.number)
    return best && fillResource(reply, best.item, korean, activeAutnum(best.range))
  }
  // An assignment follows its allocation, and wins if the two are equal.
  const [best, ...wider] = query.type === 'ip' ? enclosing(english.toReversed(), rangeOf, query) : []
  if (!best) return undefined
  const network = fillResource(reply, best.item, korean, activeNetwork(best.range, rangeText(best.range)))
  const parent = wider.find(({ range }) => !sameRange(range, network))
  if (parent?.item[0]) placeText(reply, parent.item[0], network, 'parentHandle', rangeText(parent.range))
  setParentPrefix(network, parent?.range)
  return network
}

export const krnic: Layout = {
  read(reply, query) {
    const { english, korean } = readRecords(reply)
    const notes = notesOutside(reply, [...english, ...korean])
    // The assignment comes last, so without the closing line its allocation could pass for the answer.
    if (!CLOSING.test(reply.text) && (english.length > 0 || OPENING.test(reply.text))) {
      return throttleBeside(reply, notes) ?? CUT_SHORT
    }
    if (english.length === 0) return korean.length > 0 ? unanswered(reply, false) : withoutRecord(reply, notes)
    if (query.type === 'ip' && english.some((fields) => fields[0]?.key.startsWith('ip') && !rangeOf(fields))) {
      return UNREADABLE_RANGE
    }
    const record = findRecord(reply, english, korean, query)
    const related = [
      ...english.map((fields) => ({ title: 'Related record', fields })),
      ...korean.map((fields) => ({ title: 'Record in Korean', fields })),
    ]
    if (record) return found(reply, record, { notes, prose: PROSE, related })
    const isWider = query.type === 'ip' && enclosing(english, rangeOf, firstAddress(query)).length > 0
    return isWider ? ASK_APNIC : unanswered(reply, true)
  },
}
