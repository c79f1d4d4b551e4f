/** A reply, read but not yet judged. */
import { decode } from '../decode.js'
import { Cursor, type Wanted } from '../layouts/cursor.js'
import { type Line, toLines } from '../layouts/lines.js'
import { walk } from '../layouts/reader.js'
import type { Failure, ReadOptions, Trace } from '../parser.js'
import type { Contact, Domain, Host, RecordEvent } from '../record.js'
import type { Dialect } from './dialect.js'
import { type Draft, hasFacts } from './draft.js'
import { readFailure } from './failures.js'
import { type Aliases, hasDetails, objectsByHandle, settleContact, toRecord } from './join.js'
import { Sheet } from './sheet.js'

const ABSENCES: Failure['outcome'][] = ['not-found', 'reserved']
/** A closing line is followed by legal text at most. */
const CLOSING_WINDOW = 200

export class Reply {
  readonly lines: Line[]
  readonly cursor: Cursor
  private traced: Parameters<Trace>[] = []
  private readonly claimed = new Map<number, Domain | Host>()
  private readonly aliases: Aliases = new Map()
  private readonly objects: Map<string, Contact>
  private readonly following = new Map<Draft, Contact[]>()

  constructor(
    bytes: Uint8Array,
    readonly dialect: Dialect,
    wanted: Wanted,
    private readonly key: string,
    private readonly options: ReadOptions,
  ) {
    this.lines = toLines(decode(bytes, dialect.definition.encoding))
    // Contacts are joined after their lines are read, so the trace waits for that.
    const sheet = new Sheet(dialect, options.trace && ((...call) => this.traced.push(call)))
    this.cursor = new Cursor(sheet, wanted, key)
    walk(this.cursor, this.lines)
    this.objects = objectsByHandle(this.cursor, this.aliases)
    for (const { contact, draft } of this.cursor.objects) {
      if (!this.following.get(draft)?.push(contact)) this.following.set(draft, [contact])
    }
  }

  record(draft: Draft): Domain | Host {
    return toRecord(draft, this.objects, this.following.get(draft) ?? [], this.aliases)
  }

  /** The contacts that are records of their own, and more than the echo of a handle. */
  entities(): Contact[] {
    const isRecord = (contact: Contact) => contact.handle && (hasDetails(contact) || contact.events.length > 0)
    const inRoles = this.cursor.drafts.flatMap(({ record }) => (record.name === '' ? record.contacts : []))
    return [...this.objects.values(), ...inRoles].filter(isRecord).map(settleContact)
  }

  /** The entity of that handle. Where it is all that the reply has, the lines outside its paragraph are its own too. */
  entity(handle: string): Contact | undefined {
    const entities = this.entities()
    const contact = entities.find((item) => item.handle?.toLowerCase() === handle.toLowerCase())
    const [draft, another] = this.cursor.drafts
    if (!contact || entities.length > 1 || draft?.record.name !== '' || another) return contact
    const { record } = draft
    const isNew = ({ action }: RecordEvent) => !contact.events.some((event) => event.action === action)
    contact.events = contact.events.concat(record.events.filter(isNew))
    contact.status = [...new Set([...contact.status, ...record.status])]
    contact.remarks = contact.remarks.concat(record.remarks)
    contact.unmapped = contact.unmapped.concat(record.unmapped)
    this.aliases.set(record, contact)
    return contact
  }

  /** Takes a line that passed for legal text as the name of a search's result. */
  claim(line: Line, record: Domain | Host): void {
    this.claimed.set(line.number, record)
  }

  /** Gathers the legal text again, without the claimed lines. */
  finishClaims(): void {
    if (this.claimed.size === 0) return
    this.cursor.terms.remove(this.claimed)
    this.traced = this.traced.filter(([line]) => !this.claimed.has(line))
    if (this.options.trace) for (const [line, record] of this.claimed) this.traced.push([line, record, 'name'])
  }

  /** Call once the reading is made. `renamed` maps an object of this reply to the one that took over its fields. */
  sendTrace(renamed?: Aliases): void {
    for (const [line, owner, field, value] of this.traced) {
      const kept = this.aliases.get(owner) ?? owner
      this.options.trace?.(line, renamed?.get(kept) ?? kept, field, value)
    }
  }

  /** Whether a record lacks its end. */
  isCutShort(): boolean {
    const { cursor, lines, dialect } = this
    const { closing } = dialect.definition
    if (!closing && !cursor.isIcann) return false
    const isSuspect =
      cursor.endsInData && (cursor.isIcann || (lines.at(-1)?.isOpen === true && !cursor.endsInWholeValue))
    const isRequired = this.options.endUnsure === true && (closing !== undefined || cursor.endsInData)
    if (!isSuspect && !isRequired) return false
    if (cursor.isIcann && cursor.isStamped) return false
    if (lines.slice(-CLOSING_WINDOW).some(({ text }) => dialect.phrases.isClosing(text))) return false
    // DNSSEC is the last field of ICANN's layout, and some registrars stop there.
    const isAtLastField = /^dnssec:\s*(?:unsigned|signeddelegation)$/i.test(lines.at(-1)?.text ?? '')
    return isRequired || !isAtLastField
  }

  /** Why the reply has no record for its key. `isAboutAnother`: it names some other object. */
  failure(isAboutAnother: boolean): Failure {
    const { lines } = this
    if (lines.length === 0) return { outcome: 'empty' }
    const stated = readFailure(lines, this.key, this.dialect)
    const isAbsence = stated !== undefined && ABSENCES.includes(stated.outcome)
    if (isAboutAnother && (!stated || isAbsence)) return { outcome: 'other-object' }
    const hasRecord = this.cursor.drafts.some(hasFacts) || this.cursor.objects.some(({ contact }) => contact.handle)
    if (stated) return isAbsence && hasRecord ? { outcome: 'not-understood', message: stated.message } : stated
    return { outcome: lines.at(-1)?.isOpen && this.cursor.endsInData ? 'cut-short' : 'not-understood' }
  }
}
