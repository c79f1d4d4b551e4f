/** The fields that stand outside any contact's block. */
import { isSeller } from '../../record.js'
import { readHostLine } from '../../values/hosts.js'
import { toLdhName } from '../../values/names.js'
import { type FieldName, type Meaning, meaningOf } from '../dialect/labels.js'
import { type Block, fieldOf, type Line, linesOf } from '../layouts/tree.js'
import type { ContactDraft } from './contact-draft.js'
import { roleOrTitleOf, type TreeContext } from './context.js'
import { titleOf } from './writer.js'

/** `Locked: Yes`: the label is the status. */
function isSetFlag({ writer }: TreeContext, { label, value }: Line): boolean {
  if (!/^(?:yes|true|locked)$/i.test(value) || !/lock|hold/i.test(label)) return false
  return writer.dialect
    .statusWords(titleOf(label))
    .every(({ word, statuses }) => statuses?.length && !/\s\S+\s/.test(word) && !/request/i.test(word))
}

/** Right after a domain's name, "DNS" with the same name is its form in the DNS, and no name server. */
function isEcho({ drafts: { current } }: TreeContext, { label, value }: Line): boolean {
  return label.length < 5 && /^dns/i.test(label) && !current.hasFacts() && toLdhName(value) === current.subject.name
}

/** A contact's field with no role goes with the line before it, and else with the holder. */
function readOfSomeContact(
  context: TreeContext,
  line: Line,
  { field, title }: Meaning,
  before: ContactDraft | undefined,
): ContactDraft | undefined {
  const { current } = context.drafts
  const { subject } = current
  const isLink = field === 'url' || field === 'whoisServer'
  const isState = field === 'region' && !before?.subject.address && /^state\W*$/i.test(line.label)
  const follows = before && !isState && (isLink || !isSeller(before.subject))
  const isOfHolder =
    subject.name !== '' && subject.type === 'domain' && !isState && !isLink && field !== 'kind' && field !== 'lang'
  let contact = follows ? before : undefined
  if (!contact && line.value !== '' && isOfHolder)
    contact = current.contactDrafts.forLine(title ? { title: '' } : 'registrant', 'text', '')
  if (contact) context.values.read(contact, field, line)
  else
    context.values.read(
      current,
      isState ? 'status' : field === 'address' && subject.type === 'nameserver' ? 'ip' : 'unmapped',
      line,
    )
  return contact
}

function readOfRecord(context: TreeContext, line: Line, field: FieldName): void {
  const { drafts, values, writer } = context
  const { current } = drafts
  if (field === 'nameserverSet' || field === 'keySet') {
    if (field === 'nameserverSet') context.sets.push(line.value)
    values.read(current, 'remark', line)
  } else if (field === 'unmapped' && isSetFlag(context, line) && !line.more)
    current.take('status', '', titleOf(line.label), line)
  else if (field === 'section' && line.value === '') writer.skip(current.subject, line)
  else if (field !== 'nameserver') values.read(current, field === 'section' ? 'unmapped' : field, line)
  else if (drafts.queriedClass === 'nameserver' && current.subject.type === 'nameserver')
    values.read(current, 'host', line)
  else values.read(current, isEcho(context, line) ? 'alias' : field, line)
}

/** Below a name server, `A`, `AAAA` and `Address` label its glue. */
function isGlue({ previous }: TreeContext, line: Line): boolean {
  const above = previous && fieldOf(previous)
  if ((above !== 'nameserver' && above !== 'ip') || line.isAfterBreak) return false
  return (
    /^(?:a|aaaa|addr|address(?:es)?)\W*$/i.test(line.label) && readHostLine(line.value)?.items[0]?.address !== undefined
  )
}

/** Reads one field. `before` is the contact of the line before it, and the result is this line's. */
export function readField(context: TreeContext, line: Line, before?: ContactDraft): ContactDraft | undefined {
  if (isGlue(context, line)) line.meaning = meaningOf('ip')
  const { meaning, value } = line
  const { current } = context.drafts
  const roleOrTitle = roleOrTitleOf(context, line)
  const open = line.isAfterBreak ? undefined : before
  if (meaning && roleOrTitle) {
    if (value === '' && !line.more) return void context.writer.skip(current.subject, line)
    // A domain has one holder and one seller, whose label may be repeated for each line of the address.
    const isNextLine =
      open &&
      meaning.field === 'role' &&
      (isSeller(open.subject) || (roleOrTitle === 'registrant' && open.subject.handle === undefined)) &&
      context.previous?.label === line.label &&
      open.subject.name !== value
    const contact = isNextLine ? open : current.contactDrafts.forLine(roleOrTitle, meaning.field, value)
    context.values.read(contact, isNextLine ? 'text' : meaning.field, line)
    // What follows a mere reference is not that contact's.
    return contact.subject.handle === value ? undefined : contact
  }
  if (meaning?.isOfContact || meaning?.title) return readOfSomeContact(context, line, meaning, open)
  if (meaning?.field === 'contact' && !/\s|@/.test(value)) {
    const contact = current.contactDrafts.addObject()
    contact.title = ''
    context.values.read(contact, 'handle', line)
    return contact
  }
  readOfRecord(context, line, !meaning || meaning.field === 'contact' ? 'unmapped' : meaning.field)
  return meaning ? undefined : open
}

/** A set gives the domain its name servers, keys and technical contact. The rest is about the set. */
function readSet(context: TreeContext, head: Line, lines: Line[]): void {
  const { drafts, writer } = context
  const title = head.text.replace(/\s+/g, ' ')
  if (head.value === '') writer.skip(drafts.current.subject, head)
  else readField(context, head)
  for (const line of lines) {
    const field = fieldOf(line)
    const isOfHosts = field === 'nameserver' || field === 'ip'
    const isOfDomain = field === 'dnskey' || field === 'ds' || line.meaning?.owner === 'technical'
    if (head.value !== '' && (isOfHosts || (isOfDomain && drafts.current.subject.type === 'domain')))
      readField(context, line)
    else for (const each of linesOf(line)) writer.remark(drafts.current.subject, title, each.text, each)
  }
}

/** A block that is not a contact. */
export function readRecordBlock(context: TreeContext, { of, head, lines }: Block): void {
  if (of === 'set' || of === 'aside') {
    readSet(context, head as Line, lines)
    return
  }
  const { drafts, values, writer } = context
  writer.skip(drafts.current.subject, head as Line)
  for (const line of lines) {
    const field = fieldOf(line)
    const isOfList =
      of !== 'domain' &&
      drafts.current.subject.type === 'domain' &&
      (field === 'created' || field === 'changed' || field === 'handle')
    if (field === 'name') readOfRecord(context, line, of === 'hosts' ? 'nameserver' : 'domain')
    else if (isOfList) values.read(drafts.current, 'unmapped', line)
    else readField(context, line)
  }
}
