/** The lines that name a record or are its own. */

import { hasFacts } from '../reading/draft.js'
import { titleOf } from '../reading/sheet.js'
import type { Domain } from '../record.js'
import { addOnce } from '../values/contacts.js'
import { readHostLine } from '../values/hosts.js'
import { toLdhName } from '../values/names.js'
import type { Cursor } from './cursor.js'
import type { Field, Meaning } from './labels.js'
import type { Line } from './lines.js'
import type { Pair } from './pairs.js'

export function readOfRecord(at: Cursor, pair: Pair, { field }: Meaning, line: Line): void {
  const { label, value } = pair
  if (field === 'section') {
    if (value !== '' && value[0] !== '[') at.sheet.unmapped(at.draft.record, line)
    at.block = undefined
  } else if (value === '') {
    if (field === 'nameserver') at.open('hosts', line)
    else if (field === 'domain') at.open('domain', line)
    else if (field === 'unmapped' && !line.text.includes(':')) at.open('aside', line)
  } else if (field === 'domain' || field === 'alias') readDomainName(at, value, line, field === 'alias')
  else if (field === 'nameserver' && isEcho(at, pair)) readDomainName(at, value, line, true)
  else if (field === 'host' || (field === 'nameserver' && isHostWanted(at))) readHostRecord(at, value, line)
  else if (field === 'nameserverSet' || field === 'keySet') readSet(at, field, pair, line)
  else {
    if (field === 'databaseUpdated') at.isStamped = true
    else if (field === 'handle' && /^registry domain id$/i.test(label)) at.isIcann = true
    at.draft.add(field, label, value, line)
  }
}

/** Right after a domain's name, "DNS" with the same name is its form in the DNS, and no name server. */
function isEcho({ draft }: Cursor, { label, value }: Pair): boolean {
  return (
    /^dns$/i.test(label) && draft.record.type === 'domain' && toLdhName(value) === draft.record.name && !hasFacts(draft)
  )
}

function isHostWanted(at: Cursor): boolean {
  return at.wanted === 'nameserver' && at.draft.record.type === 'nameserver'
}

function nameRecord(at: Cursor, type: 'domain' | 'nameserver', name: string, line: Line): void {
  const { record } = at.draft
  if (record.type !== type || (record.name !== '' && record.name !== name)) {
    at.startDraft(type)
    at.hasReferences = false
    at.isStamped = false
  }
  at.draft.record.name = name
  at.sheet.trace?.(line.number, at.draft.record, 'name')
}

function readDomainName(at: Cursor, value: string, line: Line, isAlias: boolean): void {
  const { record } = at.draft
  const [, word = '', rest = ''] = /^["']?([^\s"'(]{1,300})["']?\s*(.*)/s.exec(value) ?? []
  // A registry of one zone may leave the zone out.
  const name = !word.includes('.') && at.key.replace(/\.[^.]+$/, '') === word.toLowerCase() ? at.key : toLdhName(word)
  if (name && record.type === 'domain' && addToBundle(at, record, name, line)) return
  const isOther = isAlias && (record.type !== 'domain' || (record.name || name) !== name || at.wanted !== 'domain')
  if (!name || isOther || (!name.includes('.') && rest !== '')) {
    at.sheet.unmapped(record, line)
    return
  }
  nameRecord(at, 'domain', name, line)
  // .tk: "EXAMPLE.TK is Active". .kg: "EXAMPLE.KG (ACTIVE)".
  const [, stated, bracketed] = /^(?:is (\w+)|\((\w+)\))$/.exec(rest) ?? []
  const status = stated ?? bracketed
  if (status) at.draft.add('status', '', status, line)
}

/** CNNIC opens a record with each of the names that are registered together. */
function addToBundle(at: Cursor, domain: Domain, name: string, line: Line): boolean {
  const isBundle = name !== domain.name && name.includes('xn--') && domain.name.includes('xn--')
  if (!isBundle || line.isAfterBreak || hasFacts(at.draft) || at.key.includes('*')) return false
  const variant = name === at.key ? domain.name : name
  if (name === at.key) domain.name = name
  addOnce(domain.variants, variant)
  at.sheet.trace?.(line.number, domain, 'variants', variant)
  return true
}

function readHostRecord(at: Cursor, value: string, line: Line): void {
  const name = readHostLine(value)?.items[0]?.name
  if (name) nameRecord(at, 'nameserver', name, line)
  at.draft.add('nameserver', '', value, line)
}

/** The same label refers to a set from the domain, and opens the set's own paragraph. */
function readSet(at: Cursor, field: Field, { label, value }: Pair, line: Line): void {
  const { record } = at.draft
  if (field === 'nameserverSet') at.sets.push(value)
  const isRepeat = record.remarks.slice(0, 8).some((remark) => remark.lines[0] === value)
  if ((line.isAfterBreak && record.events.length > 0) || isRepeat || record.name === '') at.open('set', line)
  at.sheet.remark(record, titleOf(label), value, line)
}
