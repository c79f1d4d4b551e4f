/** A reply's lines: where each went, and what the layout took it for. */
import type { Dialect } from '../../../parsers/domains/dialect/dialect.js'
import type { FieldName } from '../../../parsers/domains/dialect/labels.js'
import { withoutClientLines } from '../../../parsers/domains/layouts/client-lines.js'
import { toTree } from '../../../parsers/domains/layouts/index.js'
import { toLines } from '../../../parsers/domains/layouts/lines.js'
import { linesOf } from '../../../parsers/domains/layouts/tree.js'
import { withoutEntities } from '../../../parsers/values/entities.js'
import type { ExplainedLine, ExplainedReply } from '../../rdap/types.js'
import { isRemark, isTerms } from './answer.js'

export type Fate = 'read' | 'remarks' | 'terms' | 'unused'

export interface CheckedLine {
  /** From 1. */
  number: number
  text: string
  members: string[]
  fate: Fate
}

/** What a layout made of a line. */
export interface Parsed {
  /** The line's label, or that of the line which it continues. */
  label: string
  value: string
  /** Absent where that label is not known. */
  field: FieldName | undefined
  /** The label says whose field it is, as `Registrant Created` does. */
  hasOwner: boolean
  isContinuation: boolean
  /** In a set of name servers or keys, whose dates and status are not the domain's. */
  isInSet: boolean
}

function fateOf({ members, unused }: ExplainedLine): Fate {
  if (unused) return 'unused'
  if (members.every(isTerms)) return 'terms'
  return members.every(isRemark) ? 'remarks' : 'read'
}

/** Blank lines, rules and bare comment marks are left out. */
export function checkedLines({ lines }: ExplainedReply): CheckedLine[] {
  return lines
    .map((line, index) => ({ number: index + 1, text: line.text.trim(), members: line.members, fate: fateOf(line) }))
    .filter(({ text }) => /[\p{L}\p{N}]/u.test(text))
}

/** By line number. The layout is run again, so that a lookup need not keep its tree. */
export function parsedLines({ lines }: ExplainedReply, dialect: Dialect, isOfEntity: boolean): Map<number, Parsed> {
  const texts = toLines(lines.map(({ text }) => `${withoutEntities(text)}\n`).join(''), lines.length) ?? []
  const parsed = new Map<number, Parsed>()
  for (const node of toTree(withoutClientLines(texts), dialect, isOfEntity).nodes) {
    const isInSet = node.type === 'block' && (node.of === 'set' || node.of === 'aside')
    for (const line of linesOf(node)) {
      if (parsed.has(line.number + 1)) continue
      const shared = {
        label: line.label,
        field: line.meaning?.field,
        hasOwner: line.meaning?.owner !== undefined,
        isInSet,
      }
      parsed.set(line.number + 1, { ...shared, value: line.value, isContinuation: false })
      for (const next of line.more ?? [])
        parsed.set(next.number + 1, { ...shared, value: next.text, isContinuation: true })
    }
  }
  return parsed
}
