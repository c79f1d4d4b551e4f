/** Which contact a line belongs to. */

import { addToContact } from '../reading/contact-fields.js'
import { hasFacts } from '../reading/draft.js'
import { type Contact, newContact, type Role } from '../record.js'
import { markerOf } from '../values/privacy.js'
import type { Block, Cursor, Pending } from './cursor.js'
import type { Field, Meaning } from './labels.js'
import type { Line } from './lines.js'
import type { Pair } from './pairs.js'
import { readOfRecord } from './record-lines.js'

const HANDLE_SHAPE = /^(?=.*\d)[\w.:-]{3,40}$/
const OBJECT_OPENERS = /^(?:person|role|nic-hdl|contact|\w+ handle)/i
/** These end a contact's paragraph even where no blank line does. */
export const OUTSIDE_OBJECTS: Field[] = [
  'domain',
  'nameserver',
  'host',
  'nameserverSet',
  'keySet',
  'databaseUpdated',
  'section',
]

const isSame = (a: string | undefined, b: string) => a === undefined || a.toLowerCase() === b.toLowerCase()

export function readInContact(
  at: Cursor,
  block: Block,
  contact: Contact,
  pair: Pair,
  meaning: Meaning,
  line: Line,
): boolean {
  const { field, owner, isOfContact } = meaning
  const { value } = pair
  if (field === 'section' && value !== '' && block.kind !== 'named') {
    // RPSL's "source" is an object's last line.
    at.sheet.unmapped(contact, line)
    return !at.leave()
  }
  if (owner === 'domain' || OUTSIDE_OBJECTS.includes(field)) return at.leave()
  // In an entity's own record, "Registrar Name" is its name.
  if (isOfContact && block.kind === 'object' && at.wanted === 'entity' && owner !== 'abuse') {
    return addToOpenContact(at, block, contact, field, pair, line)
  }
  if (field === 'contact') {
    const isName = block.kind !== 'named' && contact.name === undefined && value !== '' && !roleNamed(at, value)
    if (isName) addTo(at, contact, 'name', pair, line)
    return isName
  }
  if (block.kind === 'object' && owner && (field === 'role' || field === 'handle') && value !== '') {
    at.sheet.unmapped(contact, line)
    return true
  }
  if (owner) {
    if (field !== 'url' && block.kind === 'named' && owner !== 'abuse') block.size--
    return false
  }
  if (isOfContact || field === 'handle') return addToOpenContact(at, block, contact, field, pair, line)
  // A date right after "Registrar: X" or an empty heading is the domain's.
  const isAnonymous =
    !contact.handle && !at.hasReferences && at.wanted !== 'entity' && at.draft.record.events.length === 0
  const hasLines = block.kind === 'object' ? !isAnonymous : block.isIndented || block.size > 1
  const isCommon = field === 'created' || field === 'changed' || field === 'status' || field === 'remark'
  if (hasLines && isCommon && (block.kind !== 'named' || (block.opener.isAfterBreak && !block.hasRoleLabels))) {
    addTo(at, contact, field, pair, line)
    return true
  }
  // .it says here whether the registrar offers DNSSEC.
  const isAboutContact = block.isIndented ? field === 'dnssec' : block.kind === 'object' && contact.handle !== undefined
  if (!isAboutContact && field !== 'unmapped') return at.leave()
  if (value !== '') at.sheet.unmapped(contact, line)
  return true
}

function addToOpenContact(at: Cursor, block: Block, contact: Contact, field: Field, pair: Pair, line: Line): boolean {
  const { value } = pair
  const role = contact.roles[0]
  if (block.kind === 'named') {
    const isLink = field === 'url' || field === 'whoisServer'
    if (isLink) block.size--
    // .by and .ru list the holder's lines after the registrar's name.
    else if (role === 'registrar' && !block.opener.isAfterBreak) return at.leave()
    if (field === 'region' && block.size === 1) return at.leave()
    // .sk gives a handle first, and then the name.
    if (field === 'name' && value !== '' && contact.handle === undefined && contact.name?.includes(' ') === false) {
      contact.handle = contact.name
      contact.name = undefined
    }
  }
  const isAnother = (field === 'name' || field === 'handle') && value !== '' && !isSame(contact[field], value)
  if (isAnother && block.kind === 'object') return at.leave()
  if (isAnother && role && role !== 'registrar' && block.kind === 'heading') block.contact = at.draft.newContact(role)
  addTo(at, block.contact as Contact, field, pair, line)
  return true
}

function addTo(at: Cursor, contact: Contact, field: Field, { label, value }: Pair, line: Line): void {
  if (value !== '') addToContact(at.sheet, contact, field, label, value, line)
}

function roleNamed(at: Cursor, value: string): Role | undefined {
  const meaning = value.length < 24 ? at.sheet.dialect.labels(value) : undefined
  return meaning?.field === 'role' ? (meaning.owner as Role) : undefined
}

function startObject(at: Cursor, line: Line): Contact {
  const contact = newContact()
  at.objects.push({ contact, draft: at.draft })
  at.open('object', line, contact)
  return contact
}

function startHeading(at: Cursor, role: Role, line: Line): void {
  if (at.wanted === 'entity' && at.draft.record.name === '') {
    startObject(at, line)
    return
  }
  let contact = at.draft.contact(role)
  if (role !== 'registrar' && at.headed.has(contact)) contact = at.draft.newContact(role)
  at.headed.add(contact)
  at.open('heading', line, contact)
  at.sheet.trace?.(line.number, contact, 'roles', role)
}

export function readRole(at: Cursor, role: Role, pair: Pair, line: Line, previous: Pending | undefined): void {
  const { value } = pair
  if (value === '' || (value[0] === '[' && value.endsWith(']'))) {
    startHeading(at, role, line)
    return
  }
  let contact = at.draft.contact(role)
  const isOpen = at.block?.contact === contact
  const isKnown = isSame(contact.name ?? contact.handle, value) || contact.handle === value
  // .mc repeats the label for each line of the registrar's address.
  const isNextLine = isOpen && previous?.pair.label === pair.label && role === 'registrar'
  if (!isKnown && role !== 'registrar' && role !== 'abuse' && !contact.emails.length)
    contact = at.draft.newContact(role)
  if (role !== 'registrar' && role !== 'reseller' && HANDLE_SHAPE.test(value)) {
    at.hasReferences = true
    addTo(at, contact, 'handle', pair, line)
  } else addTo(at, contact, isNextLine || /@|^https?:/.test(value) ? 'text' : 'name', pair, line)
  if (at.block?.contact !== contact) at.open('named', line, contact)
}

export function readContactLine(at: Cursor, pair: Pair, line: Line): void {
  const role = roleNamed(at, pair.value)
  if (role) startHeading(at, role, line)
  else if (pair.value === '') at.open('heading', line, startObject(at, line))
  else if (pair.value.includes(' ') || pair.value.includes('@')) at.sheet.unmapped(at.draft.record, line)
  else addTo(at, startObject(at, line), 'handle', pair, line)
}

export function readOfRole(at: Cursor, role: Role, field: Field, pair: Pair, line: Line): void {
  const { value } = pair
  if (value === '') {
    // JWhoisServer heads a contact with [admin_c].
    if (field === 'handle' && line.text[0] === '[' && pair.label.length < 12) startHeading(at, role, line)
    return
  }
  let contact = at.draft.contact(role)
  const isAnother = (field === 'handle' || field === 'name') && !isSame(contact[field], value) && !markerOf(value)
  if (isAnother && role !== 'registrar') contact = at.draft.newContact(role)
  if (field === 'handle') at.hasReferences = true
  addTo(at, contact, field, pair, line)
  if (line.isAfterBreak && !at.block) at.open('named', line, contact, field !== 'handle')
}

/** A contact's field with no role: the holder's in the record's own paragraph, and otherwise an object's first. */
export function readOfNobody(at: Cursor, pair: Pair, { field }: Meaning, line: Line): void {
  const { draft, sheet } = at
  const { record } = draft
  const isNamed = record.name !== ''
  if (field === 'region' && /^state\W*$/i.test(pair.label)) {
    readOfRecord(at, pair, { field: 'status', owner: undefined, isOfContact: false }, line)
    return
  }
  const followsRecord = at.objects.at(-1)?.draft === draft || (at.hasReferences && OBJECT_OPENERS.test(pair.label))
  // A handle that follows the bare name is the record's, blank line or not.
  const isOwnHandle =
    field === 'handle' && record.handle === undefined && !hasFacts(draft) && !OBJECT_OPENERS.test(pair.label)
  const startsObject = isNamed ? (line.isAfterBreak && !isOwnHandle) || followsRecord : at.wanted === 'entity'
  if (startsObject && field !== 'url') {
    const contact = startObject(at, line)
    if (pair.value === '' && field !== 'handle') at.open('heading', line, contact)
    addTo(at, contact, field, pair, line)
  } else if (pair.value === '') return
  else if (field === 'handle') draft.add(field, pair.label, pair.value, line)
  else if (field === 'address' && record.type === 'nameserver') draft.add('ip', pair.label, pair.value, line)
  else if (!isNamed || record.type !== 'domain' || field === 'url' || field === 'kind' || field === 'lang') {
    sheet.unmapped(record, line)
  } else addTo(at, draft.contact('registrant'), field, pair, line)
}
