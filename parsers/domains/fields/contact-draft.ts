/** A contact while it is being read. */

import type { Contact, ContactField } from '../../record.js'
import { withhold } from '../../values/contacts.js'
import { fold } from '../../values/fold.js'
import { restOf } from '../../values/placeholder-words.js'
import { markerOf } from '../../values/privacy.js'
import type { FieldName } from '../dialect/labels.js'
import type { Line } from '../layouts/tree.js'
import { addField, type Placement } from './contact-fields.js'
import { addText } from './contact-text.js'
import { type ObjectDraft, type RecordWriter, titleOf } from './writer.js'

const MAX_VALUE = 1000

const WITHHELD_AS: { [field in FieldName]?: ContactField } = {
  ...{ handle: 'handle', name: 'name', givenName: 'name', familyName: 'name', localName: 'name', role: 'name' },
  ...{ organization: 'organization', street: 'street', address: 'street', city: 'city', region: 'region' },
  ...{ postalCode: 'postalCode', country: 'country', phone: 'phone', fax: 'fax', email: 'email' },
  ...{ phoneExt: 'phoneExt', faxExt: 'faxExt' },
}

export class ContactDraft implements ObjectDraft {
  /** The registry's word for a contact that has no role. */
  title: string | undefined = undefined
  isHeaded = false
  /** The last value was a sentence in place of one, which may go on in the next line. */
  private isInSentence = false
  /** The number of the last line that had a placeholder. A link below it says where the value can be had. */
  private placeholderAt = Number.NaN

  constructor(
    private readonly writer: RecordWriter,
    readonly subject: Contact,
  ) {}

  take(field: FieldName, label: string, value: string, line: Line): boolean {
    const { subject, writer } = this
    if (field === 'created' || field === 'changed') {
      if (markerOf(value) === 'removed') return this.finishPlaceholder(value, line, 'withheld')
      return writer.date(
        subject,
        field === 'created' ? 'registration' : 'last changed',
        value,
        line,
        field === 'changed',
      )
    }
    if (field === 'status') return writer.status(subject, value, line) !== undefined
    if (field === 'remark') return writer.remark(subject, titleOf(label), value, line)
    if (value.length > MAX_VALUE) return false
    if (this.isInSentence && line.label === '' && /^\p{Ll}+ \p{Ll}/u.test(value))
      return this.finishPlaceholder(value, line, 'withheld')
    if (line.label === '' && line.number === this.placeholderAt + 1 && /\S\s*https?:\/\//.test(value)) {
      writer.pointers.push([value, line])
      return writer.skip(subject, line)
    }
    this.isInSentence = false
    const placed = this.place(field, label, value)
    if (!placed) return false
    const [member, item, isPartial] = placed
    const isPlaceholder = member === 'withheld' || (member === 'contactUri' && value !== subject.contactUri)
    if (isPlaceholder && isPartial === undefined && markerOf(value) !== 'empty')
      return this.finishPlaceholder(value, line, member)
    writer.trace?.(line.number, subject, member, item)
    return !isPartial
  }

  private place(field: FieldName, label: string, value: string): Placement | undefined {
    const { subject } = this
    const { dialect } = this.writer
    const { placeholders } = dialect
    // A placeholder for a handle still joins a contact to its role, so it is taken out after that.
    const isJoining = (field === 'handle' || field === 'role') && !value.includes(' ') && /\d/.test(value)
    if (placeholders.size > 0 && !isJoining && placeholders.has(fold(value))) {
      const withheld = field === 'text' ? (subject.name ? 'street' : 'name') : WITHHELD_AS[field]
      if (withheld) withhold(subject, withheld, 'removed')
      return ['withheld', undefined, false]
    }
    return field === 'text' ? addText(subject, value, dialect) : addField(subject, field, label, value, dialect)
  }

  /** A placeholder is no value, but what else it says is kept. */
  private finishPlaceholder(value: string, line: Line, member: string): boolean {
    const rest = restOf(value)
    this.placeholderAt = line.number
    this.isInSentence = value.length > 40 && !value.endsWith('.')
    this.writer.trace?.(line.number, this.subject, member)
    if (rest === 'link' && member === 'withheld') this.writer.pointers.push([value, line])
    return rest !== 'words'
  }
}
