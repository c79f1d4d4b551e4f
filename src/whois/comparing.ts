/** Whether a registrar's value only repeats the registry's, and a place for it where it does not. */
import type { RecordEvent, Remark, WhoisRecord } from '../../parsers/record.js'
import { isBareDay } from '../../parsers/values/dates.js'
import type { Moves } from '../upstream/result.js'

/** One registrar's reply, while it is merged. */
export interface Merge {
  host: string
  moves: Moves
  /** The registry itself has named this server, so its word on the registrar's expiry outweighs the registry's copy. */
  isFirst?: boolean
}

/** Text apart from its case, spacing and punctuation. */
export function fold(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]+/gu, '')
}

export function notIn<T>(known: T[], given: T[], keyOf: (item: T) => string): T[] {
  if (given.length === 0) return given
  const keys = new Set(known.map(keyOf))
  return given.filter((item) => !keys.has(keyOf(item)))
}

/** A bare day is at midnight UTC, and agrees with any time on it. */
export function isSameDate({ date: one }: RecordEvent, { date: other }: RecordEvent): boolean {
  const isDay = isBareDay(one) || isBareDay(other)
  return (isDay && one.slice(0, 10) === other.slice(0, 10)) || Math.abs(Date.parse(one) - Date.parse(other)) < 1000
}

export function accordingTo({ host }: Merge, lines: string[]): Remark {
  return { title: `According to ${host}`, lines }
}

/** The remark for what a registrar says of one object and the answer's members do not. */
export class Differences {
  readonly remark: Remark
  private readonly noted = new Set<string>()

  constructor(private readonly merge: Merge) {
    this.remark = accordingTo(merge, [])
  }

  /** `field` and `value` are those of the parser's trace. */
  note(line: string, field: string, value?: string): void {
    this.remark.lines.push(line)
    this.noted.add(value === undefined ? field : `${field} ${value}`)
  }

  /** For a part that is traced by itself: an event, a name server, a key. */
  notePart(line: string, part: object): void {
    this.remark.lines.push(line)
    this.merge.moves.set(part, () => this.remark)
  }

  /** Gives `ours` the remark, and the free text of `theirs` that `said` does not hold. */
  attach(ours: WhoisRecord, theirs: WhoisRecord, said: Set<string>): void {
    const { host, moves } = this.merge
    const isNew = (line: string): boolean => !said.has(fold(line))
    const other: Remark = { title: `Other data from ${host}`, lines: theirs.unmapped.filter(isNew) }
    const remarks = theirs.remarks
      .filter(({ title, lines }) => lines.some((line) => isNew(`${title} ${line}`)))
      .map((remark): Remark => {
        const named = { ...remark, title: `${remark.title}, from ${host}` }
        moves.set(remark, () => named)
        return named
      })
    for (const remark of [this.remark, ...remarks, other]) if (remark.lines.length > 0) ours.remarks.push(remark)
    moves.set(theirs, (field = '', value = '') => {
      if (this.noted.has(field) || this.noted.has(`${field} ${value}`)) return this.remark
      if (field === 'unmapped') return other.lines.length > 0 && (value === '' || isNew(value)) ? other : undefined
      return field === 'withheld' || field === 'handleWithheld' ? undefined : ours
    })
  }
}

/** A record's free text, as `attach` compares it. */
export function freeTextOf({ remarks, unmapped }: WhoisRecord): string[] {
  return [...unmapped, ...remarks.flatMap(({ title, lines }) => lines.map((line) => `${title} ${line}`))].map(fold)
}
