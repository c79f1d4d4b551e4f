/** A record's contacts, and which of them a line that names a role is about. */
import { type Domain, type Host, newContact, type Role } from '../../record.js'
import { markerOf } from '../../values/privacy.js'
import type { FieldName } from '../dialect/labels.js'
import { ContactDraft } from './contact-draft.js'
import { isEmpty } from './settle.js'
import type { RecordWriter } from './writer.js'

/** A role, or the registry's word for a contact that has none. */
export type RoleOrTitle = Role | { title: string | undefined }

/** A record has a handful of contacts. Looking no further back keeps the work linear. */
const MAX_SEARCHED = 64

const isOther = (held: string | undefined, value: string): boolean =>
  held !== undefined && held.toLowerCase() !== value.toLowerCase() && !markerOf(value)

/** Whether a contact already has another value in a field that tells contacts apart. */
export function isOfAnother({ subject }: ContactDraft, field: FieldName, value: string): boolean {
  if (value === '' || subject.roles[0] === 'registrar') return false
  if (field === 'role')
    return (
      subject.handle !== value &&
      subject.emails.length === 0 &&
      subject.roles[0] !== 'abuse' &&
      isOther(subject.name ?? subject.handle, value)
    )
  // A name comes before an address, so one that follows an address is somebody else's, even if either is withheld.
  const isNamed = subject.name !== undefined || subject.withheld.some((item) => item.field === 'name')
  if (field === 'name' && subject.address && isNamed && subject.name !== value) return true
  return (field === 'name' || field === 'handle') && isOther(subject[field], value)
}

export class ContactDrafts {
  /** The contacts that stand in paragraphs of their own, with no role. */
  readonly objects: ContactDraft[] = []
  private readonly withRoleOrTitle: ContactDraft[] = []

  constructor(
    private readonly writer: RecordWriter,
    private readonly record: Domain | Host,
  ) {}

  find(roleOrTitle: RoleOrTitle): ContactDraft | undefined {
    const { withRoleOrTitle } = this
    for (let at = withRoleOrTitle.length - 1; at >= 0 && at >= withRoleOrTitle.length - MAX_SEARCHED; at--) {
      const draft = withRoleOrTitle[at] as ContactDraft
      const { roles } = draft.subject
      if (
        typeof roleOrTitle === 'string'
          ? roles[0] === roleOrTitle
          : roles.length === 0 && draft.title === roleOrTitle.title
      )
        return draft
    }
    return undefined
  }

  add(roleOrTitle: RoleOrTitle): ContactDraft {
    const isRole = typeof roleOrTitle === 'string'
    const draft = new ContactDraft(this.writer, newContact(isRole ? [roleOrTitle] : []))
    if (!isRole) draft.title = roleOrTitle.title
    this.withRoleOrTitle.push(draft)
    if (isRole) this.record.contacts.push(draft.subject)
    else this.objects.push(draft)
    return draft
  }

  addObject(): ContactDraft {
    const draft = new ContactDraft(this.writer, newContact())
    this.objects.push(draft)
    return draft
  }

  /** Call after the last line. */
  finish(): void {
    for (const { subject, title } of this.objects) {
      if (title && !isEmpty(subject)) subject.remarks.push({ title: 'Role at the registry', lines: [title] })
    }
  }

  /** The latest contact with that role or title, unless the line gives another's name or handle. */
  forLine(roleOrTitle: RoleOrTitle, field: FieldName, value: string): ContactDraft {
    const draft = this.find(roleOrTitle)
    return draft && !isOfAnother(draft, field, value) ? draft : this.add(roleOrTitle)
  }

  /** Each heading has a contact of its own, but it may be one that earlier lines have named. */
  forHeading(roleOrTitle: RoleOrTitle): ContactDraft {
    const found = this.find(roleOrTitle)
    const draft = found && (!found.isHeaded || roleOrTitle === 'registrar') ? found : this.add(roleOrTitle)
    draft.isHeaded = true
    return draft
  }
}
