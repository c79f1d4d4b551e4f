/**
 * A reply's labels with their values. The reader's tree says which lines are a contact's text, but it takes a record
 * whose labels it does not know for prose, so those are found here by their shape.
 */
import type { Dialect } from '../../parsers/domains/dialect/dialect.js'
import { foldLabel, type Meaning } from '../../parsers/domains/dialect/labels.js'
import { titleOf } from '../../parsers/domains/fields/writer.js'
import { withoutClientLines } from '../../parsers/domains/layouts/client-lines.js'
import { MAX_LABEL, type Pair } from '../../parsers/domains/layouts/colons.js'
import { toTree } from '../../parsers/domains/layouts/index.js'
import { labelLines } from '../../parsers/domains/layouts/labelling.js'
import { toLines } from '../../parsers/domains/layouts/lines.js'
import { exceedsWords, isComment, isRule, type Line, PROSE_WORDS } from '../../parsers/domains/layouts/tree.js'
import type { Query } from '../../parsers/parser.js'
import { dateIn, hostsIn, isAddresses, isAskedFor } from './values.js'

export interface Field {
  /** As a definition writes it. */
  label: string
  /** What the labels `Server 1` and `SERVER 2` have in common. */
  stem: string
  /** One for each line. A heading has none. */
  values: string[]
  /** Absent for a label that is not known. */
  meaning: Meaning | undefined
  isOfContact: boolean
  startsParagraph: boolean
}

/** What the reader's tree makes of a line. `text` is a contact's own words, or more of the value above it. */
interface Place {
  type: Line['type']
  isOfContact: boolean
  more: string[]
}

const MAX_LABEL_WORDS = 4
const SPACED_LABEL = /^\p{L}[\p{L}\p{M} -]*$/u
const HEADING = /^[^.,@]*\p{L}[^.,@]*$/u

export const linesIn = (text: string): Line[] => withoutClientLines(toLines(text, Number.POSITIVE_INFINITY) ?? [])

/** A host before its address, an e-mail address and a number all part as a label does. */
export const mayBeLabel = (label: string): boolean =>
  /\p{L}/u.test(withoutNumbers(titleOf(label))) &&
  !label.includes('@') &&
  label.split(' ').every((word) => hostsIn(word).length === 0)

/** `1a Server 2` without its item's number and its own. */
export const withoutNumbers = (label: string): string =>
  label
    .replace(/^\d{1,2}[a-z]? /i, '')
    .replace(/ ?\d+/g, '')
    .trim()

const isLabelled = (line: Line | undefined): boolean =>
  line?.type === 'field' && (line.meaning !== undefined || mayBeLabel(line.label))

function placesOf(text: string, dialect: Dialect, query: Query): Map<number, Place> {
  const places = new Map<number, Place>()
  for (const node of toTree(linesIn(text), dialect, query.type === 'entity').nodes) {
    const isBlock = node.type === 'block'
    const isOfContact = isBlock && node.of === 'contact'
    const hasNoLabels = isOfContact && node.lines[0]?.type === 'text'
    for (const line of isBlock ? [...(node.head ? [node.head] : []), ...node.lines] : [node]) {
      const more = line.more ?? []
      const type = hasNoLabels && !line.meaning ? 'text' : line.type
      places.set(line.number, { type, isOfContact, more: more.map((next) => next.text) })
      for (const next of more) places.set(next.number, { type: 'text', isOfContact, more: [] })
    }
  }
  return places
}

class Finder {
  readonly fields: Field[] = []
  private readonly lines: Line[]
  private readonly places: Map<number, Place>
  /** What the paragraph has had last. A sentence's wrapped lines can start as a field does. */
  private after: 'data' | 'prose' | undefined

  constructor(
    text: string,
    private readonly dialect: Dialect,
    private readonly query: Query,
  ) {
    this.lines = labelLines(linesIn(text), dialect)
    this.places = placesOf(text, dialect, query)
    for (let at = 0; at < this.lines.length; ) at = this.read(at)
  }

  /** Returns the index after the line and its values. */
  private read(at: number): number {
    const line = this.lines[at] as Line
    const place = this.places.get(line.number)
    if (line.isAfterBreak || isRule(line)) this.after = undefined
    if (!place || isRule(line) || (isComment(line) && place.type !== 'field')) return at + 1
    const pair = this.pairAt(at, place)
    if (!pair) {
      if (place.type === 'prose' && exceedsWords(line.text, MAX_LABEL_WORDS)) this.after = 'prose'
      return at + 1
    }
    const [label, value] = pair
    const meaning = this.dialect.labels(label)
    const isRead = meaning !== undefined || place.isOfContact
    const end = isRead ? at + 1 : this.valuesEnd(at, pair)
    const more = isRead ? place.more : this.lines.slice(at + 1, end).map(({ text }) => text)
    this.fields.push({
      label: titleOf(label).replace(/ ?:$/, ''),
      stem: foldLabel(withoutNumbers(titleOf(label))),
      values: value === '' ? more : [value, ...more],
      meaning,
      isOfContact: place.isOfContact,
      startsParagraph: line.isAfterBreak,
    })
    this.after = place.type === 'prose' && meaning?.field === 'terms' ? 'prose' : 'data'
    return end
  }

  private pairAt(at: number, { type, isOfContact }: Place): Pair | undefined {
    const line = this.lines[at] as Line
    if (type === 'field' && (isLabelled(line) || line.type === 'text')) return [line.label || line.text, line.value]
    if (isOfContact || line.text[0] === '>') return undefined
    // A record may follow its banner with no blank line.
    if (this.after === 'prose' && !(isLabelled(line) && this.isBeforeName(at))) return undefined
    if (!isLabelled(line)) return this.spacedPair(line) ?? (this.isHeading(at) ? [line.text, ''] : undefined)
    if (type === 'text') return undefined
    const isData = this.after === 'data' || (line.value ? !exceedsWords(line.value, PROSE_WORDS) : this.headsData(at))
    return isData || line.meaning?.field === 'terms' ? [line.label, line.value] : undefined
  }

  /** Whether the line, or the one after it, gives what was asked for. */
  private isBeforeName(at: number): boolean {
    return this.lines.slice(at, at + 2).some(({ value, text }) => isAskedFor(value || text, this.query))
  }

  private showsItself(value: string): boolean {
    return hostsIn(value).length > 0 || isAddresses(value) || isAskedFor(value, this.query) || !!dateIn(value)
  }

  /** With one space to go by, the value must show that it is one. */
  private spacedPair({ text }: Line): Pair | undefined {
    const words = text.split(' ', MAX_LABEL_WORDS + 1)
    for (let count = 1; count < words.length && !this.showsItself(text); count++) {
      const label = words.slice(0, count).join(' ')
      const value = text.slice(label.length).trim()
      if (label.length > MAX_LABEL || !SPACED_LABEL.test(label)) break
      if (this.showsItself(value) && !exceedsWords(value, MAX_LABEL_WORDS + 1)) return [label, value]
    }
    return undefined
  }

  /** Whether what follows the line is data, and not the rest of a sentence. */
  private headsData(at: number): boolean {
    const [line, next] = [this.lines[at] as Line, this.lines[at + 1]]
    if (!next || exceedsWords(next.text, PROSE_WORDS)) return false
    return next.indent > line.indent || isLabelled(next) || this.showsItself(next.text)
  }

  /** A heading with no colon. Before the first field, a short line is more likely a banner. */
  private isHeading(at: number): boolean {
    const [line, next, third] = [this.lines[at] as Line, this.lines[at + 1], this.lines[at + 2]]
    const { text } = line
    if (!next || text.length > MAX_LABEL || !HEADING.test(text)) return false
    if (!isLabelled(next) && this.showsItself(next.text)) return line.isAfterBreak || next.indent > line.indent
    const isShort = !exceedsWords(text, MAX_LABEL_WORDS + 1)
    if (!isShort || !line.isAfterBreak || this.fields.length === 0 || !this.headsData(at)) return false
    return next.indent > line.indent || (isLabelled(third) && third?.isAfterBreak === false)
  }

  /** The index after the lines that go on with the value of a label that is not known. They may be a contact's text. */
  private valuesEnd(at: number, [label, value]: Pair): number {
    const { lines } = this
    const [line, first] = [lines[at] as Line, lines[at + 1]]
    if (!first || isComment(first) || (first.isAfterBreak && value !== '')) return at + 1
    let end = at + 1
    const goesOn = (): boolean => end < lines.length && (end === at + 1 || lines[end]?.isAfterBreak === false)
    if (first.indent > line.indent) {
      const second = lines[at + 2]
      const isOverText = second?.indent === first.indent && !second.isAfterBreak && !isLabelled(second)
      const isUnderValue = value !== '' && first.indent > line.indent + label.length
      if (isLabelled(first) && !isOverText && !isUnderValue) return end
      while (goesOn() && (lines[end] as Line).indent > line.indent) end++
      return end
    }
    const isText = (next: Line | undefined): next is Line =>
      next !== undefined && !isLabelled(next) && !isComment(next) && !isRule(next) && !this.spacedPair(next)
    if (value !== '' || first.isAfterBreak || this.showsItself(first.text)) {
      while (goesOn() && isText(lines[end]) && this.showsItself((lines[end] as Line).text)) end++
      return end
    }
    // One line with a colon, between lines of text, is text too.
    const isAmongText = (): boolean => end > at + 1 && isText(lines[end + 1]) && !lines[end + 1]?.isAfterBreak
    while (goesOn() && (isText(lines[end]) || (lines[end]?.value !== '' && isAmongText()))) end++
    return end
  }
}

export const fieldsOf = (text: string, dialect: Dialect, query: Query): Field[] =>
  new Finder(text, dialect, query).fields
