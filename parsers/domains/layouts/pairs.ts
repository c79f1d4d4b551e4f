/** Flat pairs: each line is a field or prose. The other layouts add blocks to this one. */
import type { Role } from '../../record.js'
import type { FieldName, Labels } from '../dialect/labels.js'
import { gather } from './continuations.js'
import {
  ADDRESS_WORDS,
  type Block,
  exceedsWords,
  isComment,
  isLabelOnly,
  isRule,
  type Line,
  type Node,
  PROSE_WORDS,
  unlabel,
} from './tree.js'

/** A reply's labelled lines, and what has been seen of them outside any block. */
export interface Scan {
  lines: Line[]
  labels: Labels
  /** The roles whose contacts have no labels. */
  unlabelled: readonly Role[]
  /** The query is for a contact, so there may be no record around it. */
  isOfEntity: boolean
  /** The record's own fields so far. */
  fields: Line[]
  blocks: Block[]
}

/** The block that starts at a line, if one does, and the index after it. */
export type Opener = (scan: Scan, at: number) => [block: Block, end: number] | undefined

interface Place {
  /** What the line before is, in the same paragraph. */
  after: 'data' | 'prose' | undefined
  /** A record has been named. */
  isNamed: boolean
  /** The database's time stamp has been read, which data seldom follows. */
  isStamped: boolean
}

const NAMES: FieldName[] = ['domain', 'alias', 'host', 'nameserver']

/** Wrapped legal text can start a line with a word that is also a label. */
function isKnownData(line: Line, { after, isStamped }: Place, isOfEntity: boolean): boolean {
  const { field, owner, isOfContact } = line.meaning as NonNullable<Line['meaning']>
  if (field === 'terms') return false
  if (after === 'data' || (owner && field !== 'role')) return true
  const isInProse = after === 'prose'
  if (field === 'remark') return !isInProse && !isStamped
  if (isOfContact || field === 'contact') return !isStamped && (!isInProse || isOfEntity)
  if (!isInProse) return true
  return line.value === ''
    ? !isLabelOnly(line) && line.label !== line.label.toLowerCase()
    : !exceedsWords(line.value, PROSE_WORDS)
}

/** A label that is not known is data only among data. */
function isUnknownData({ text, value }: Line, { after, isNamed, isStamped }: Place): boolean {
  if (text[0] === '>') return false
  if (after === 'data' && !isStamped) return true
  return (after === 'data' || (!after && isNamed && !isStamped)) && !exceedsWords(value, PROSE_WORDS)
}

/** A short line with no label is data if it is indented among data, stands between two fields, or has a long label. */
function isLooseData(line: Line, next: Line | undefined, { after, isStamped }: Place): boolean {
  const { text } = line
  if (after !== 'data' || isStamped || isComment(line) || isRule(line) || text[0] === '>') return false
  if (exceedsWords(text, text.includes('://') ? 4 : ADDRESS_WORDS)) return false
  const isBetween = next?.meaning !== undefined && !next.isAfterBreak && next.meaning.field !== 'terms'
  return line.indent > 0 || isBetween || text.includes(': ')
}

export function readPairs(scan: Scan, open?: Opener): Node[] {
  const { lines } = scan
  const nodes: Node[] = []
  const place: Place = { after: undefined, isNamed: false, isStamped: false }
  for (let at = 0; at < lines.length; ) {
    const line = lines[at] as Line
    const { meaning } = line
    if (line.isAfterBreak) place.after = undefined
    const isData = meaning
      ? isKnownData(line, place, scan.isOfEntity)
      : line.type === 'field'
        ? isUnknownData(line, place)
        : isLooseData(line, lines[at + 1], place)
    const opened = open && (isData || (!meaning && place.isNamed && !place.isStamped)) ? open(scan, at) : undefined
    if (opened) {
      nodes.push(opened[0])
      scan.blocks.push(opened[0])
      at = opened[1]
      place.after = 'data'
      place.isNamed ||= opened[0].of === 'domain' || scan.isOfEntity
    } else if (isData) {
      nodes.push(line)
      at = line.type === 'field' ? gather(lines, at, lines.length) : at + 1
      place.after = 'data'
      if (!meaning) continue
      scan.fields.push(line)
      if (meaning.field === 'databaseUpdated') place.isStamped = true
      else if (meaning.field === 'domain' || meaning.field === 'host') place.isStamped = false
      place.isNamed ||= NAMES.includes(meaning.field)
    } else {
      nodes.push(unlabel(line, 'prose'))
      at++
      // A comment mark alone, or a rule, parts paragraphs as a blank line does.
      place.after = line.text.length === 1 || isRule(line) ? undefined : 'prose'
    }
  }
  return nodes
}

const MAX_RECALLED = 64

/** The record's latest fields. Looking no further back keeps the work linear. */
export const recentFields = ({ fields }: Scan): Line[] => fields.slice(-MAX_RECALLED)

export function startsParagraph(lines: Line[], at: number): boolean {
  const previous = lines[at - 1]
  return (
    !previous ||
    (lines[at] as Line).isAfterBreak ||
    (previous.type === 'prose' && (previous.text.length === 1 || isRule(previous)))
  )
}
