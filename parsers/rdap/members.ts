/** The members of a JSON object. Whatever no rule takes is left, and kept as unmapped, so none is lost by oversight. */
import { isBlank, type JsonObject, listOf, shortForm, textOf } from './json.js'

/** `secureDns`, `nameServers` and `publicIDs` are all in use. */
const keyOf = (name: string): string => name.toLowerCase().replaceAll('_', '')

const unmappedLine = (name: string, value: unknown): string => `${shortForm(name)}: ${shortForm(value)}`

export class Members {
  private readonly spellings = new Map<string, string>()
  private readonly taken = new Set<string>()
  private readonly misfits: string[] = []

  constructor(readonly json: JsonObject) {
    for (const name of Object.keys(json)) if (!isBlank(json[name])) this.spellings.set(keyOf(name), name)
  }

  /** The RFC's own spelling wins over any other. */
  private spelling(name: string): string | undefined {
    return isBlank(this.json[name]) ? this.spellings.get(keyOf(name)) : name
  }

  has(...names: string[]): boolean {
    return names.some((name) => this.spelling(name) !== undefined)
  }

  peek(name: string): unknown {
    const spelling = this.spelling(name)
    return spelling === undefined ? undefined : this.json[spelling]
  }

  take(name: string): unknown {
    const spelling = this.spelling(name)
    if (spelling !== undefined) this.taken.add(spelling)
    return this.peek(name)
  }

  /** Takes a member only if `reader` makes something of its text. */
  read<T>(name: string, reader: (text: string) => T | undefined): T | undefined {
    const text = textOf(this.peek(name))
    const value = text === '' ? undefined : reader(text)
    if (value !== undefined) this.take(name)
    return value
  }

  /** Takes a list, and leaves the items that `reader` makes nothing of. */
  list<T>(name: string, reader: (item: unknown) => T | undefined): T[] {
    const values: T[] = []
    for (const item of listOf(this.take(name))) {
      const value = reader(item)
      if (value === undefined) this.leave(name, item)
      else values.push(value)
    }
    return values
  }

  leave(name: string, value: unknown): void {
    this.misfits.push(unmappedLine(name, value))
  }

  /** Leaves what is left of an object within this one. */
  leaveRest(name: string, inner: Members): void {
    for (const line of inner.rest()) this.misfits.push(`${name}.${line}`)
  }

  rest(): string[] {
    const left = Object.entries(this.json).filter(([name, value]) => !this.taken.has(name) && !isBlank(value))
    return this.misfits.concat(left.map(([name, value]) => unmappedLine(name, value)))
  }
}
