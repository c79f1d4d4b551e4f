/** The rows of one answer as they are gathered, and a count of all that is left out of them. */
import { count } from '../../count.js'
import type { Row, Tone } from './layout.js'

export type Maybe = string | false | null | undefined

/** A remark, a key or an address can run to any length. */
const MAX_VALUE_LENGTH = 240

export function joined(parts: Maybe[], separator = ', '): string {
  return [...new Set(parts.filter(Boolean))].join(separator)
}

/** `main (aside, aside)`, or whichever of them there is. */
export function withAside(main: Maybe, ...asides: Maybe[]): string {
  const aside = joined(asides.filter((part) => part !== main))
  return main && aside ? `${main} (${aside})` : main || aside
}

export class Rows {
  readonly shown: Row[] = []
  private readonly omitted = new Map<string, { many?: string; number: number }>()

  /** A row with no value is not shown. */
  add(label: string, values: Maybe | Maybe[], tone?: Tone): void {
    const given = [values].flat().flatMap((value) => (value ? this.shortened(value) : []))
    this.say(label, given, tone)
  }

  /** For the gateway's own sentences, which are never shortened. */
  say(label: string, sentences: string[], tone?: Tone): void {
    if (sentences.length > 0) this.shown.push({ label, values: sentences, tone })
  }

  omit(number: number, one: string, many?: string): void {
    if (number > 0) this.omitted.set(one, { many, number: number + (this.omitted.get(one)?.number ?? 0) })
  }

  /** The first `most` items. The rest are counted. */
  first<T>(items: T[], most: number, one: string, many?: string): T[] {
    this.omit(items.length - most, one, many)
    return items.slice(0, most)
  }

  get omissions(): string[] {
    return [...this.omitted].map(([one, { many, number }]) => count(number, one, many))
  }

  private shortened(value: string): string {
    const characters = [...value]
    if (characters.length <= MAX_VALUE_LENGTH) return value
    this.omit(1, "long value's end", "long values' ends")
    return `${characters.slice(0, MAX_VALUE_LENGTH).join('')}...`
  }
}
