import { Draft } from '../reading/draft.js'
import type { Sheet, Subject } from '../reading/sheet.js'
import { type Contact, newDomain, newHost } from '../record.js'
import type { Line } from './lines.js'
import type { Pair } from './pairs.js'
import { Terms } from './terms.js'

/** The class of object that the query asks for. */
export type Wanted = 'domain' | 'nameserver' | 'entity'

/** The lines that belong together, from one that opens them. */
export interface Block {
  /**
   * - `heading`: a contact under its role.
   * - `named`: a contact after a line that gives its role and name.
   * - `object`: a contact in a paragraph of its own.
   * - `set`: FRED's name servers or keys. `aside`: lines that are not about the record.
   */
  kind: 'heading' | 'named' | 'object' | 'hosts' | 'domain' | 'set' | 'aside'
  opener: Line
  contact: Contact | undefined
  size: number
  isIndented: boolean
  /** The contact's labels name its role, so a date or status whose label does not is the record's. */
  hasRoleLabels?: boolean
}

/** Whether the block is a contact's own paragraph, with its handle. */
export function isInObject({ kind, contact }: Block): boolean {
  return kind === 'object' && contact?.handle !== undefined
}

/** The last label read, whose value may follow or go on. */
export interface Pending {
  pair: Pair
  line: Line
  size: number
  /** The indent of the list under it. */
  itemIndent?: number
}

export class Cursor {
  readonly drafts: Draft[] = []
  /** Contacts in paragraphs of their own, each with the record that it follows. */
  readonly objects: { contact: Contact; draft: Draft }[] = []
  /** The handles of name server sets. */
  readonly sets: string[] = []
  /** Lines without a label that no field took: in a search, the results. */
  readonly loose: Line[] = []
  readonly terms: Terms
  /** The reply has ICANN's first labels, so it must have its last line too. */
  isIcann = false
  /** The database's time stamp has been read. */
  isStamped = false
  endsInData = false
  /** The last line has no line break, but its date or host is plainly whole. */
  endsInWholeValue = false

  draft: Draft
  block: Block | undefined
  /** The block that a blank line has just ended. */
  lapsed: Block | undefined
  pending: Pending | undefined
  hasReferences = false
  firstDate: string | undefined
  readonly headed = new Set<Contact>()

  constructor(
    readonly sheet: Sheet,
    readonly wanted: Wanted,
    readonly key: string,
  ) {
    this.terms = new Terms(sheet.trace)
    this.draft = this.startDraft(wanted === 'nameserver' ? 'nameserver' : 'domain')
  }

  startDraft(type: 'domain' | 'nameserver'): Draft {
    this.draft = new Draft(this.sheet, type === 'domain' ? newDomain('') : newHost(''))
    this.drafts.push(this.draft)
    return this.draft
  }

  open(kind: Block['kind'], opener: Line, contact?: Contact, hasRoleLabels = false): void {
    this.block = { kind, opener, contact, size: 0, isIndented: false, hasRoleLabels }
  }

  leave(): false {
    this.block = undefined
    return false
  }

  subject(): Subject {
    const { block } = this
    return (block?.kind === 'named' && !block.opener.isAfterBreak ? undefined : block?.contact) ?? this.draft.record
  }
}
