/** The lines in which the server itself speaks, as opposed to a record's data and the echo of the query. */
import type { ServerMessage } from '../../messages/kinds.js'
import { withoutMarks } from '../../values/legal-text.js'
import { fieldOf, type Line, type Node } from '../layouts/tree.js'

const isStatus = (line: Line): boolean =>
  fieldOf(line) === 'status' || (fieldOf(line) === 'region' && /^state/i.test(line.label))

function isOwn(line: Line, hasRecord: boolean): boolean {
  const { meaning } = line
  if ((meaning?.owner && meaning.owner !== 'domain') || meaning?.field === 'databaseUpdated') return false
  return line.type === 'prose' || isStatus(line) || !(hasRecord || meaning?.isOfContact)
}

/** Beside a record, a remark or a line with an unknown label is that record's data. No line of a contact counts. */
export function ownLines(nodes: Node[], hasRecord: boolean, skipped: Set<Line> | undefined): Line[] {
  const lines: Line[] = []
  for (const node of nodes) {
    if (node.type !== 'block') {
      if (isOwn(node, hasRecord) && !skipped?.has(node)) lines.push(node)
    } else if (node.of === 'domain') for (const line of node.lines) if (isStatus(line) || !hasRecord) lines.push(line)
  }
  return lines
}

export function serverMessagesOf(lines: Line[]): ServerMessage[] {
  const said: ServerMessage[] = []
  for (const line of lines) {
    const field = fieldOf(line)
    const kind = isStatus(line) ? 'status' : field ? 'note' : 'line'
    said.push({ line, text: withoutMarks(line.text), kind: field ? 'note' : 'line' })
    // `Domain: shop.example not found` goes on after the name.
    const isAfterName = (field === 'domain' || field === 'alias') && line.value.includes(' ')
    if (kind === 'status' || field === 'remark' || isAfterName) said.push({ line, text: line.value, kind })
    for (const next of line.more ?? []) said.push({ line: next, text: withoutMarks(next.text), kind })
  }
  return said
}
