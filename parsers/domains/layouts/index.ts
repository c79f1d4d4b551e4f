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

/** The stated grouping if the reply has its signs, and else the one whose signs it has. */
function groupingOf({ lines, isOfEntity }: Scan, stated: Grouping | undefined): Grouping {
  let hasSections = false
  let hasHeadings = false
  let hasObjects = isOfEntity
  let hasReferences = false
  let previous: Line | undefined
  for (const line of lines) {
    const { meaning } = line
    hasSections ||= showsSections(line, previous)
    if (meaning) {
      hasHeadings ||= meaning.field === 'role' && line.value === ''
      hasObjects ||= showsObjects(line, hasReferences)
      hasReferences ||=
        meaning.owner !== undefined &&
        meaning.owner !== 'registrar' &&
        line.value !== '' &&
        (meaning.field === 'role' || (meaning.field === 'handle' && meaning.owner !== 'domain'))
    }
    previous = line
  }
  if (stated === 'sections' && (hasHeadings || !hasObjects)) return stated
  if (stated === 'objects' && (hasObjects || hasReferences || !hasSections)) return stated
  if (stated === 'pairs' && !hasSections && !isOfEntity) return stated
  return hasObjects ? 'objects' : hasSections ? 'sections' : 'pairs'
}

export function toTree(lines: Line[], dialect: Dialect, isOfEntity: boolean): Tree {
  const scan: Scan = {
    lines: labelLines(lines, dialect),
    labels: dialect.labels,
    unlabelled: dialect.definition.unlabelled ?? [],
    isOfEntity,
    fields: [],
    blocks: [],
  }
  const grouping = groupingOf(scan, dialect.grouping)
  return { grouping, nodes: READERS[grouping](scan) }
}
