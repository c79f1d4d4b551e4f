/** Contacts are joined after their lines are read, so the trace waits, and follows what was folded into what. */
import type { Trace } from '../../parser.js'
import type { Contact } from '../../record.js'

export class FoldingTrace {
  private readonly uses: Parameters<Trace>[] = []
  private readonly successors = new Map<object, object>()
  private readonly dropped = new Set<object>()

  constructor(private readonly trace: Trace) {}

  readonly note: Trace = (...use) => void this.uses.push(use)

  /** `kept` has taken over the fields of `gone`. */
  fold(gone: object, kept: object): void {
    this.successors.set(gone, kept)
  }

  /** `gone` is the same as `kept` in every part. */
  foldCopy(gone: Contact, kept: Contact): void {
    this.fold(gone, kept)
    for (const list of ['events', 'remarks'] as const) {
      for (const [at, part] of gone[list].entries()) this.fold(part, kept[list][at] as object)
    }
  }

  /** `gone` turned out to be empty, so its lines are the record's, and no member's. */
  drop(gone: Contact, record: object): void {
    this.fold(gone, record)
    this.dropped.add(gone)
  }

  send(): void {
    for (const [line, owner, field, value] of this.uses) {
      let kept = owner
      while (this.successors.has(kept)) kept = this.successors.get(kept) as object
      if (this.dropped.has(owner)) this.trace(line, kept)
      else this.trace(line, kept, field, value)
    }
  }
}
