/** A reply as a tree and drafts of records, before its outcome is decided. */
import { decodeReply } from '../decode.js'
import type { Failure, Found, ReadOptions, Results } from '../parser.js'
import type { Contact, Domain, Host, RecordEvent } from '../record.js'
import { withoutEntities } from '../values/entities.js'
import { isFormOf } from '../values/names.js'
import type { Dialect } from './dialect/dialect.js'
import type { TreeContext } from './fields/context.js'
import { FoldingTrace } from './fields/folding-trace.js'
import { readTree } from './fields/index.js'
import { type ContactsByHandle, contactsByHandle, toRecord } from './fields/join.js'
import { asides, readProse } from './fields/prose.js'
import type { RecordDraft } from './fields/record-draft.js'
import type { QueriedClass } from './fields/record-drafts.js'
import { hasDetails, settleContact } from './fields/settle.js'
import { UNREAD_DATE } from './fields/writer.js'
import { withoutClientLines } from './layouts/client-lines.js'
import { type Tree, toTree } from './layouts/index.js'
import { toLines } from './layouts/lines.js'
import { type Line, linesOf } from './layouts/tree.js'
import { type Ending, endingOf } from './outcomes/ending.js'
import { readFailure } from './outcomes/failures.js'
import { ownLines } from './outcomes/own-words.js'

/** The longest real reply is a list of a hundred objects, in under 2,000 lines with text. */
const MAX_LINES = 10_000

const ABSENCES: Failure['outcome'][] = ['not-found', 'reserved']
/** A name's state comes with a line or two, such as a deadline. More may be a record that was not understood. */
const MAX_LINES_BESIDE_STATE = 3

export class ParsedReply {
  readonly drafts: RecordDraft[]
  readonly context: TreeContext
  readonly trace: FoldingTrace | undefined
  /** Lines that passed for prose, and are data: the results of a search, or a record's asides. */
  private claimed: Set<Line> | undefined
  private readonly tree: Tree
  private readonly last: Line | undefined
  private readonly isTooLong: boolean
  private readonly isEncodingGuessed: boolean
  private byHandle: ContactsByHandle | undefined

  constructor(
    bytes: Uint8Array,
    readonly dialect: Dialect,
    queriedClass: QueriedClass,
    private readonly key: string,
    private readonly options: ReadOptions,
  ) {
    const { text, isGuessed } = decodeReply(bytes, dialect.encoding)
    const lines = toLines(withoutEntities(text), MAX_LINES)
    this.isTooLong = !lines
    this.isEncodingGuessed = isGuessed
    this.last = lines?.at(-1)
    this.tree = toTree(withoutClientLines(lines ?? []), dialect, queriedClass === 'entity')
    this.trace = options.trace && new FoldingTrace(options.trace)
    this.context = readTree(
      this.tree.nodes,
      dialect,
      queriedClass,
      key,
      this.trace?.note,
      options.wasOpenEnded ? this.last : undefined,
    )
    this.drafts = this.context.drafts.all
  }

  record(draft: RecordDraft): Domain | Host {
    this.byHandle ??= contactsByHandle(this.drafts)
    return toRecord(draft, this.byHandle, this.dialect, this.trace)
  }

  /** A server may add records that only resemble the one asked for. They stay beside it, as text. */
  keepOthers(kept: RecordDraft): void {
    const { drafts, context } = this
    for (const [at, draft] of drafts.entries()) {
      const nodes = draft === kept ? [] : this.tree.nodes.slice(draft.firstNode, drafts[at + 1]?.firstNode)
      for (const line of nodes.flatMap(linesOf)) {
        if (line.type !== 'prose') context.writer.remark(kept.subject, 'Other records in the reply', line.text, line)
      }
    }
  }

  /** The contacts that are records of their own, and more than the echo of a handle. */
  entities(): Contact[] {
    return this.drafts
      .flatMap(({ contactDrafts, subject }) => [
        ...contactDrafts.objects.map((object) => object.subject),
        ...(subject.name === '' ? subject.contacts : []),
      ])
      .filter((contact) => contact.handle && (hasDetails(contact) || contact.events.length > 0))
      .map((contact) => settleContact(contact, this.dialect))
  }

  /** The entity of that handle. Where it is all that the reply has, the lines outside its paragraph are its own too. */
  entity(handle: string): Contact | undefined {
    const entities = this.entities()
    const contact = entities.find((item) => item.handle?.toLowerCase() === handle.toLowerCase())
    const [draft, another] = this.drafts
    if (!contact || entities.length > 1 || draft?.subject.name !== '' || another) return contact
    const record = draft.subject
    const isNew = ({ action }: RecordEvent): boolean => !contact.events.some((event) => event.action === action)
    contact.events = contact.events.concat(record.events.filter(isNew))
    contact.status = [...new Set([...contact.status, ...record.status])]
    contact.remarks = contact.remarks.concat(record.remarks)
    contact.unmapped = contact.unmapped.concat(record.unmapped)
    this.trace?.fold(record, contact)
    return contact
  }

  claim(line: Line): void {
    this.claimed ??= new Set()
    this.claimed.add(line)
  }

  /** The lines outside blocks that have no label. */
  looseLines(): Line[] {
    return this.tree.nodes.filter((node): node is Line => node.type === 'prose' || node.type === 'text')
  }

  /** Whether one of the reply's first lines has the key as a word. */
  mentionsKey(): boolean {
    const mentions = (text: string): boolean =>
      text.length < 300 &&
      text
        .toLowerCase()
        .split(/[^\w.\p{L}\p{M}-]+/u)
        .some((word) => word === this.key || isFormOf(word, this.key))
    return this.tree.nodes
      .slice(0, 100)
      .some((node) => node.type !== 'block' && linesOf(node).some(({ text }) => mentions(text)))
  }

  /** Adds the terms and what the reply lacks to a reading, and sends the trace. `record` takes the prose about it. */
  complete<T extends Found | Results>(reading: T, record?: Domain | Host | Contact): T | Failure {
    const ending = this.ending()
    if (ending === 'cut') return { outcome: 'cut-short' }
    const { writer, prose } = this.context
    for (const line of record && prose.length > 0 ? asides(this.tree.nodes) : []) {
      this.claim(line)
      writer.unmapped(record as Contact, line)
    }
    const terms = readProse(writer, this.claimed ? prose.filter((line) => !this.claimed?.has(line)) : prose, record)
    if (reading.terms.length === 0) reading.terms = terms
    else this.trace?.fold(terms, reading.terms)
    if (writer.namesLeft < 0) reading.truncated ??= 'size'
    if (this.context.values.hasSetAside) reading.truncated ??= 'line'
    if (ending === 'unsure') reading.truncated ??= 'cut'
    if (this.isEncodingGuessed) reading.isEncodingGuessed = true
    this.trace?.send()
    return reading
  }

  ending(): Ending {
    const { last, options } = this
    return last
      ? endingOf(this.tree, last, this.dialect, this.context.values.endsInWholeValue, options.endUnsure === true)
      : 'whole'
  }

  hasRecord(): boolean {
    return this.drafts.some(
      (draft) => draft.hasFacts() || draft.contactDrafts.objects.some(({ subject }) => subject.handle),
    )
  }

  ownLines(): Line[] {
    return ownLines(this.tree.nodes, this.hasRecord(), this.claimed)
  }

  /** Why the reply has no record for its key. `isAboutAnother`: it names some other object. */
  failure(isAboutAnother: boolean): Failure {
    const { last } = this
    if (!last) return { outcome: this.isTooLong ? 'too-many-lines' : 'empty' }
    const stated = readFailure(this.ownLines(), this.key, this.dialect, this.isBare())
    const isAbsence = stated !== undefined && ABSENCES.includes(stated.outcome)
    if (isAboutAnother && (!stated || isAbsence)) return { outcome: 'other-object' }
    if (stated) return isAbsence && this.hasRecord() ? { outcome: 'not-understood', message: stated.message } : stated
    return { outcome: last.isUnterminated && last.type !== 'prose' ? 'cut-short' : 'not-understood' }
  }

  /** Whether the reply has next to no data that was not understood. */
  isBare(): boolean {
    return this.drafts.every(
      ({ subject }) =>
        subject.unmapped.length <= MAX_LINES_BESIDE_STATE &&
        !subject.remarks.some(({ title }) => title === UNREAD_DATE),
    )
  }
}
