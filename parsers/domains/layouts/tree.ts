/** What a layout makes of a reply: blocks, fields and prose. Every line with text is in the tree once. */
import type { FieldName, Meaning } from '../dialect/labels.js'

export interface Line {
  /** A `field` has a label. `text` has none but stands among data, and `prose` is legal text or the server's own words. */
  type: 'field' | 'text' | 'prose'
  /** As `Trace` counts. */
  readonly number: number
  /** Trimmed, and never empty. */
  readonly text: string
  readonly indent: number
  /** A paragraph starts here. */
  isAfterBreak: boolean
  /** No line break follows, so the line may be half of one. */
  readonly isUnterminated: boolean
  /** Empty but for a field. */
  label: string
  value: string
  /** Absent for a label that is not known. */
  meaning: Meaning | undefined
  /** The lines that a field's value goes on over. */
  more: Line[] | undefined
}

export interface Block {
  type: 'block'
  /** A `set` is a named set of name servers or keys, an `aside` is not about the record, and an `object` is any of RPSL's. */
  of: 'contact' | 'hosts' | 'keys' | 'domain' | 'set' | 'aside' | 'object'
  /** The heading, or the line that gives a role and a name. A contact's own paragraph has none. */
  head: Line | undefined
  lines: Line[]
}

export type Node = Line | Block

/** Every line of a node, in order. */
export function linesOf(node: Node): Line[] {
  const own = node.type !== 'block' ? [node] : node.head ? [node.head, ...node.lines] : node.lines
  return own.flatMap((line) => [line, ...(line.more ?? [])])
}

/** Takes a line's label for part of its text. */
export function unlabel(line: Line, type: 'text' | 'prose' = 'text'): Line {
  line.type = type
  line.label = ''
  line.value = ''
  line.meaning = undefined
  return line
}

export const fieldOf = (line: Line | undefined): FieldName | undefined => line?.meaning?.field

/** A contact's field whose label does not say which contact's. */
export function isOfSomeContact({ meaning }: Line): boolean {
  return meaning !== undefined && !meaning.owner && (meaning.isOfContact || meaning.field === 'handle')
}

/** A date, status or remark whose label does not say whose it is. */
export function isOfAnyObject({ meaning }: Line): boolean {
  if (!meaning || meaning.owner) return false
  const { field } = meaning
  return field === 'created' || field === 'changed' || field === 'status' || field === 'remark'
}

export function isComment({ text }: Line): boolean {
  const first = text.charCodeAt(0)
  return first === 0x25 || first === 0x23 || (first === 0x5b && text.charCodeAt(1) === 0x20)
}

/** A label that stands alone, with no colon or brackets. */
export const isLabelOnly = (line: Line): boolean => line.label === line.text

export const isRule = ({ text }: Line): boolean => text.length > 1 && /^[-=_]+$/.test(text)

/** Whether the text has more than `limit` words. */
export function exceedsWords(text: string, limit: number): boolean {
  if (text.length <= 2 * limit) return false
  let words = 1
  for (let at = text.indexOf(' '); at >= 0; at = text.indexOf(' ', at + 1)) {
    if (text.charCodeAt(at + 1) !== 32 && ++words > limit) return true
  }
  return false
}

/** A value of more words than this is a sentence. */
export const PROSE_WORDS = 9
/** A line of an address may be longer. */
export const ADDRESS_WORDS = 14
