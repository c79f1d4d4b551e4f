/** Text to a tree, in the registry's layout or, where the reply does not fit that, in the one that it shows. */
import type { Grouping } from '../dialect/definition.js'
import type { Dialect } from '../dialect/dialect.js'
import { labelLines } from './labelling.js'
import { isSource, readObjects } from './objects.js'
import { readPairs, type Scan } from './pairs.js'
import { readSections } from './sections.js'
import { isOfSomeContact, type Line, type Node } from './tree.js'

const READERS: Record<Grouping, (scan: Scan) => Node[]> = {
  pairs: readPairs,
  sections: readSections,
  objects: readObjects,
}

export interface Tree {
  grouping: Grouping
  nodes: Node[]
}

function showsSections(line: Line, previous: Line | undefined): boolean {
  const head = previous?.meaning
  if (isOfSomeContact(line))
    return !head || line.isAfterBreak || previous.value === '' || head.field === 'role' || head.field === 'contact'
  if (!previous || !head?.owner || head.owner === 'domain') return false
  const isUnder = line.indent > previous.indent || (line.type === 'text' && !line.isAfterBreak)
  return head.field === 'role'
    ? isUnder || (previous.value === '' && previous.isAfterBreak)
    : isUnder && head.field === 'handle'
}

function showsObjects(line: Line, hasReferences: boolean): boolean {
  const { field, owner } = line.meaning as NonNullable<Line['meaning']>
  if (field === 'nameserverSet' || field === 'keySet' || isSource(line)) return true
  return hasReferences && !owner && (field === 'handle' || (field === 'contact' && line.value !== ''))
}

function isReference({ meaning, value }: Line): boolean {
  const isOfPerson = meaning?.owner !== undefined && meaning.owner !== 'registrar' && meaning.owner !== 'domain'
  return isOfPerson && value !== '' && (meaning.field === 'role' || meaning.field === 'handle')
}

function hasObjects(lines: Line[]): boolean {
  let hasReferences = false
  for (const line of lines) {
    if (line.meaning && showsObjects(line, hasReferences)) return true
    hasReferences ||= isReference(line)
  }
  return false
}

const hasSections = (lines: Line[]): boolean =>
  lines.some((line, at) => showsSections(line, at > 0 ? lines[at - 1] : undefined))

/** Whether a reply has the signs of a grouping. */
const FITS: Record<Grouping, (lines: Line[]) => boolean> = {
  pairs: (lines) => !hasSections(lines),
  sections: (lines) => lines.some((line) => line.meaning?.field === 'role' && line.value === '') || !hasObjects(lines),
  objects: (lines) => lines.some(isReference) || hasObjects(lines) || !hasSections(lines),
}

function groupingOf({ lines, isOfEntity }: Scan, stated: Grouping | undefined): Grouping {
  if (isOfEntity) return 'objects'
  if (stated && FITS[stated](lines)) return stated
  return hasObjects(lines) ? 'objects' : hasSections(lines) ? 'sections' : 'pairs'
}

export function toTree(lines: Line[], dialect: Dialect, isOfEntity: boolean): Tree {
  const scan: Scan = {
    lines: labelLines(lines, dialect),
    labels: dialect.labels,
    unlabelled: dialect.unlabelled,
    isOfEntity,
    fields: [],
    blocks: [],
  }
  const grouping = groupingOf(scan, dialect.grouping)
  return { grouping, nodes: READERS[grouping](scan) }
}
