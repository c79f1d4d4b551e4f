/** Hands each value of a line to its object. This is the one place where a line is kept because no rule took it. */
import type { Role } from '../../record.js'
import { type FieldName, meaningOf } from '../dialect/labels.js'
import type { Part } from '../dialect/quirks.js'
import { isRule, type Line } from '../layouts/tree.js'
import { isWhole, looksCut } from './last-line.js'
import { actionOf } from './record-draft.js'
import type { RecordDrafts } from './record-drafts.js'
import type { ObjectDraft, RecordWriter } from './writer.js'

/** What a continuation line is, where it is not more of the same. */
const CONTINUED_AS: { [field in FieldName]?: FieldName } = {
  role: 'text',
  name: 'text',
  organization: 'text',
  handle: 'text',
}

/** A server that leaves out the line break after a name server. */
const RUNS_ON = /^(\S{1,253}?[^\s.]\.?) ?(dnssec|name ?server): *(\S.{0,2000})$/i

export class ValueReader {
  /** The last line has no line break, but its value is plainly whole. */
  endsInWholeValue = false
  /** The last line may be half of one, and gave no value. */
  hasSetAside = false
  private firstDate: string | undefined

  constructor(
    private readonly writer: RecordWriter,
    private readonly drafts: RecordDrafts,
    /** A saved reply's last line, where the file has no line break after it. */
    private readonly openEnd?: Line,
  ) {}

  /** Reads a line, and those that continue it, as that field of `into`. */
  read(into: ObjectDraft, field: FieldName, line: Line): void {
    const { writer } = this
    const value = line.type === 'field' ? line.value : line.text
    if (value !== '' && !this.take(into, field, line.label, value, line)) writer.unmapped(into.subject, line)
    let isFirst = value === ''
    if (isFirst) writer.skip(line.more ? into.subject : this.drafts.current.subject, line)
    if (!line.more) return
    const isOfContact = into.subject.type === 'entity'
    const isFreeAddress = field === 'address' && line.meaning?.owner !== undefined
    for (const next of line.more) {
      const meant = isFirst || !isOfContact ? field : isFreeAddress ? 'text' : (CONTINUED_AS[field] ?? field)
      const isAfterName = field === 'domain' && !isFirst
      const isTaken = isAfterName
        ? this.drafts.takeAfterName(next.text, next)
        : this.take(into, meant, line.label, next.text, next)
      // A value that ends up in a remark needs its label there.
      if (!isTaken && !isRule(next))
        writer.unmapped(into.subject, next, isFirst ? `${line.text} ${next.text}` : next.text)
      isFirst = false
    }
  }

  private take(into: ObjectDraft, field: FieldName, label: string, value: string, line: Line): boolean {
    if (this.mayBeCut(field, value, line)) {
      this.hasSetAside = true
      return this.writer.remark(into.subject, 'Last line, which may be incomplete', line.text, line)
    }
    const runOn = field === 'nameserver' && value.includes(':') ? RUNS_ON.exec(value) : null
    if (runOn) {
      const [, host = '', next = '', rest = ''] = runOn
      const nextField = /^d/i.test(next) ? 'dnssec' : field
      return this.take(into, field, label, host, line) && this.take(into, nextField, next, rest, line)
    }
    const { subject } = into
    const parts = this.writer.dialect.parts?.[field]?.(value, subject.type === 'entity' ? subject.roles[0] : undefined)
    if (!parts) return this.takePlain(into, field, label, value, line)
    if (parts.length === 0) this.writer.skip(subject, line)
    return parts.map((part) => this.takePart(into, part, label, line)).every(Boolean)
  }

  private takePart(into: ObjectDraft, [target, value]: Part, label: string, line: Line): boolean {
    const { field, owner } = meaningOf(target)
    const { current } = this.drafts
    const draft = !owner
      ? into
      : owner === 'domain'
        ? current
        : current.contactDrafts.forLine(owner as Role, field, value)
    return this.takePlain(draft, field, label, value, line)
  }

  private takePlain(into: ObjectDraft, field: FieldName, label: string, value: string, line: Line): boolean {
    if (into.subject.type === 'entity') return into.take(field, label, value, line)
    if (field === 'domain' || field === 'alias') return this.drafts.takeDomain(value, line, field === 'alias')
    return field === 'host' ? this.drafts.takeHost(value, line) : this.drafts.current.take(field, label, value, line)
  }

  /** A last line that may be half of one gives no value. */
  private mayBeCut(field: FieldName, value: string, line: Line): boolean {
    if (line === this.openEnd) return looksCut(field, value, this.drafts.current, this.firstDate)
    if (!line.isUnterminated) {
      if (this.firstDate === undefined && actionOf(field)) this.firstDate = value
      return false
    }
    if (!isWhole(field, value, this.drafts.current, this.firstDate)) return true
    this.endsInWholeValue = field === 'nameserver' || field === 'dnssec' || actionOf(field) !== undefined
    return false
  }
}
