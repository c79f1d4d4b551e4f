/** The values that a policy withheld, and whether other text holds one. */
import { fold as foldCase } from '../../parsers/values/fold.js'

/** Shorter values would match by chance. */
const MIN_LENGTH = 3
/** So much of a value gives it away, and the cap keeps a search linear in its text. */
const MAX_LENGTH = 32

export function fold(text: string): string {
  return foldCase(text.normalize('NFKD').replace(/[\u0300-\u036f]/g, ''))
}

export class Secrets {
  private readonly values = new Set<string>()
  /** The lengths of the values, by how they start. */
  private readonly lengths = new Map<string, Set<number>>()

  add(value: string): void {
    const secret = fold(value).slice(0, MAX_LENGTH)
    if (secret.length < MIN_LENGTH) return
    const start = secret.slice(0, MIN_LENGTH)
    this.values.add(secret)
    this.lengths.set(start, (this.lengths.get(start) ?? new Set<number>()).add(secret.length))
  }

  areIn(text: string): boolean {
    const folded = fold(text)
    for (let at = 0; at + MIN_LENGTH <= folded.length; at++) {
      for (const length of this.lengths.get(folded.slice(at, at + MIN_LENGTH)) ?? [])
        if (this.values.has(folded.slice(at, at + length))) return true
    }
    return false
  }
}
