/** A block that is a contact. Each of its lines is that contact's, whatever it says. */
import type { FieldName } from '../dialect/labels.js'
import { type Block, fieldOf, isOfAnyObject, isOfSomeContact, isRule, type Line, linesOf } from '../layouts/tree.js'
import type { ContactDraft } from './contact-draft.js'
import { isOfAnother, type RoleOrTitle } from './contact-drafts.js'
import { roleOrTitleOf, type TreeContext } from './context.js'

/** What a registry prints in place of a contact that does not exist. */
const NO_CONTACT = /^no (?:registrar|reseller|(?:\w+ )?contacts?|object)\b.{0,20}\b(?:listed|found)\b/i

function contactOf(
  { drafts }: TreeContext,
  { head, lines }: Block,
  roleOrTitle: RoleOrTitle | undefined,
): ContactDraft {
  const { contactDrafts, subject } = drafts.current
  if (!head || !roleOrTitle || (drafts.queriedClass === 'entity' && subject.name === '')) {
    const contact = contactDrafts.addObject()
    if (lines[0]?.meaning?.title) contact.title = ''
    return contact
  }
  if (head.value !== '') return contactDrafts.forLine(roleOrTitle, fieldOf(head) as FieldName, head.value)
  // One with a handle of its own is joined by that.
  const hasHandle =
    roleOrTitle !== 'registrar' && lines.some((line) => fieldOf(line) === 'handle' && !line.meaning?.owner)
  return hasHandle ? contactDrafts.add(roleOrTitle) : contactDrafts.forHeading(roleOrTitle)
}

/** One word before a name is the contact's handle. */
function headFieldOf(head: Line, lines: Line[]): FieldName {
  const field = fieldOf(head) as FieldName
  const isHandle =
    field === 'role' &&
    !/[\s@]/.test(head.value) &&
    lines.some((line) => fieldOf(line) === 'name' && line.value !== head.value && line.value !== '') &&
    !lines.some((line) => fieldOf(line) === 'handle')
  return isHandle ? 'handle' : field
}

/** The field of the block's own contact that a line gives. */
function ownFieldOf(
  context: TreeContext,
  contact: ContactDraft,
  line: Line,
  roleOrTitle: RoleOrTitle | undefined,
): FieldName {
  const { meaning, value } = line
  if (!meaning) return line.type === 'text' ? 'text' : 'unmapped'
  const { field, owner, isOfContact } = meaning
  if (owner) {
    // In an entity's own record, "Registrar Name" is its name.
    const isOwn =
      roleOrTitleOf(context, line) === roleOrTitle ||
      (owner === 'further' && typeof roleOrTitle === 'object') ||
      (isOfContact && !roleOrTitle && context.drafts.queriedClass === 'entity')
    return isOwn ? field : 'unmapped'
  }
  if (field === 'contact') return contact.subject.handle === undefined && !/[\s@]/.test(value) ? 'handle' : 'name'
  return isOfSomeContact(line) || isOfAnyObject(line) ? field : 'unmapped'
}

/** The first lines of a contact that the registry's file says has no labels. */
function firstFieldsOf(
  { writer }: TreeContext,
  { head, lines }: Block,
  roleOrTitle: RoleOrTitle | undefined,
): FieldName[] {
  const { unlabelled, firstLines } = writer.dialect
  if (head?.value !== '' || lines[0]?.type !== 'text' || !unlabelled.some((role) => role === roleOrTitle)) return []
  return firstLines?.(lines.map(({ text }) => text)) ?? ['name']
}

export function readContact(context: TreeContext, block: Block): void {
  const { values, drafts, writer, prose } = context
  const { head, lines } = block
  const roleOrTitle = head && roleOrTitleOf(context, head)
  const firstFields = firstFieldsOf(context, block, roleOrTitle)
  if (head && lines[0]?.type === 'text' && firstFields.length === 0 && NO_CONTACT.test(lines[0].text)) {
    head.more = lines.flatMap(linesOf)
    values.read(drafts.current, 'unmapped', head)
    return
  }
  let contact = contactOf(context, block, roleOrTitle)
  if (head && head.value !== '') values.read(contact, roleOrTitle ? headFieldOf(head, lines) : 'name', head)
  else if (head && lines.length === 0) writer.skip(drafts.current.subject, head)
  else if (head) writer.trace?.(head.number, contact.subject, 'roles', contact.subject.roles[0])
  for (const [index, line] of lines.entries()) {
    if (line.type === 'prose') prose.push(line)
    else if (line.type === 'text' && isRule(line) && index >= firstFields.length) continue
    else if (line.meaning?.owner === 'abuse' && roleOrTitle === 'registrar')
      values.read(drafts.current.contactDrafts.forLine('abuse', 'text', ''), line.meaning.field, line)
    else {
      const field = firstFields[index] ?? ownFieldOf(context, contact, line, roleOrTitle)
      const isNextText = field === 'text' && line.isAfterBreak && contact.subject.handle !== undefined && index > 0
      // A paragraph that opens as the block did is another contact's, even if the first name was only a dash.
      const isNextName = field === 'name' && line.isAfterBreak && index > 0 && line.label === lines[0]?.label
      const isNext = field === 'role' ? false : isNextText || isNextName || isOfAnother(contact, field, line.value)
      if (isNext && roleOrTitle && head?.value === '') contact = drafts.current.contactDrafts.add(roleOrTitle)
      values.read(contact, field, line)
    }
  }
}
