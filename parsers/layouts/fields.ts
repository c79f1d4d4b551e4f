import { ACTIONS } from '../reading/draft.js'
import { isWhole } from '../reading/last-line.js'
import type { Role } from '../record.js'
import { goesOn } from './blank-lines.js'
import {
  OUTSIDE_OBJECTS,
  readContactLine,
  readInContact,
  readOfNobody,
  readOfRole,
  readRole,
} from './contact-blocks.js'
import type { Block, Cursor } from './cursor.js'
import type { Field, Meaning } from './labels.js'
import type { Line } from './lines.js'
import type { Pair } from './pairs.js'
import { readOfRecord } from './record-lines.js'

export function readField(at: Cursor, pair: Pair, meaning: Meaning, line: Line): boolean {
  const { value } = pair
  const previous = at.pending
  at.pending = { pair, line, size: value === '' ? 0 : 1 }
  if (value !== '' && setAside(at, meaning.field, value, line)) return true
  if (at.lapsed && goesOn(at, at.lapsed, meaning, value)) at.block = at.lapsed
  const { block } = at
  if (block) block.size++
  if (block && readInBlock(at, block, pair, meaning, line)) return true
  if (meaning.field === 'role') readRole(at, meaning.owner as Role, pair, line, previous)
  else if (meaning.field === 'contact') readContactLine(at, pair, line)
  else if (meaning.owner && meaning.owner !== 'domain') readOfRole(at, meaning.owner, meaning.field, pair, line)
  else if (meaning.isOfContact || (meaning.field === 'handle' && !meaning.owner)) readOfNobody(at, pair, meaning, line)
  else readOfRecord(at, pair, meaning, line)
  return true
}

/** A last line that may be half of one gives no value. */
export function setAside(at: Cursor, field: Field, value: string, line: Line): boolean {
  if (ACTIONS[field]) at.firstDate ??= line.isOpen ? undefined : value
  if (!line.isOpen) return false
  if (isWhole(field, value, at.draft, at.firstDate)) {
    at.endsInWholeValue = field === 'nameserver' || field in ACTIONS
    return false
  }
  at.sheet.remark(at.draft.record, 'Last line, which may be incomplete', line.text, line)
  return true
}

/** False if the line is not the block's. */
function readInBlock(at: Cursor, block: Block, pair: Pair, meaning: Meaning, line: Line): boolean {
  const { field, owner } = meaning
  const { record } = at.draft
  if (block.contact) return readInContact(at, block, block.contact, pair, meaning, line)
  if (block.kind === 'set' || block.kind === 'aside') {
    if (field === 'dnskey' || field === 'ds' || OUTSIDE_OBJECTS.includes(field)) return false
    if (owner === 'domain' || field === 'contact' || (field === 'handle' && !owner)) return at.leave()
    // The technical contact of a domain's name servers is the only one it has.
    if (owner === 'technical' && record.type === 'domain') return false
    if (pair.value !== '') at.sheet.remark(record, block.opener.text.replace(/\s+/g, ' '), line.text, line)
    return true
  }
  if (owner) return false
  if (field === 'name') {
    const named: Meaning = { field: block.kind === 'hosts' ? 'nameserver' : 'domain', owner, isOfContact: false }
    readOfRecord(at, pair, named, line)
    return true
  }
  const isOfHosts = block.kind === 'hosts' && block.size > 1 && record.type === 'domain'
  if (!isOfHosts || !(field === 'created' || field === 'changed' || field === 'handle')) return false
  at.sheet.unmapped(record, line)
  return true
}
