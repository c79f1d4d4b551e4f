/** The lines in which the server itself speaks, as opposed to a record's data and the echo of the query. */
import { withoutMarks } from '../../values/legal-text.js'
import { fieldOf, type Line, type Node } from '../layouts/tree.js'

/** A line of the server's, or the value of a status or a note. */
export interface Utterance {
  line: Line
  text: string
  /** A value is whole, and may be one word. */
  kind: 'line' | 'status' | 'note'
}

function addField(said: Utterance[], line: Line, hasRecord: boolean): void {
  const field = fieldOf(line)
  const isStatus = field === 'status' || (field === 'region' && /^state/i.test(line.label))
  if (!isStatus && (hasRecord || (field && field !== 'remark' && field !== 'domain' && field !== 'alias'))) return
  const kind = isStatus ? 'status' : field ? 'note' : 'line'
  if (kind === 'line') said.push({ line, text: withoutMarks(line.text), kind })
  else if (isStatus || field === 'remark') said.push({ line, text: line.value, kind })
  // `Domain: shop.example not found` goes on after the name.
  else if (line.value.includes(' ')) said.push({ line, text: line.value, kind })
  for (const next of line.more ?? []) said.push({ line: next, text: withoutMarks(next.text), kind })
}

/** Beside a record, a remark or a line with an unknown label is that record's data. No line of a contact counts. */
export function ownWords(nodes: Node[], hasRecord: boolean, skipped?: Set<Line>): Utterance[] {
  const said: Utterance[] = []
  for (const node of nodes) {
    if (node.type === 'block') {
      if (node.of === 'domain') for (const line of node.lines) addField(said, line, hasRecord)
    } else if (skipped?.has(node)) continue
    else if (node.type === 'prose') said.push({ line: node, text: withoutMarks(node.text), kind: 'line' })
    else addField(said, node, hasRecord)
  }
  return said
}

const escaped = (text: string): string => text.replace(/[^\p{L}\p{N} ]/gu, '.')

/** Makes one word of each echo of a key that has several, so that it cannot be read as a phrase. */
export function withEchoesJoined(said: Utterance[], key: string): [said: Utterance[], key: string] {
  if (!key.includes(' ')) return [said, key]
  const join = (text: string): string => text.replace(/[^\p{L}\p{N}*]+/gu, '-')
  const echo = new RegExp(escaped((key.split('*')[0] as string).trim()).replace(/ +/g, '\\s+'), 'giu')
  return [said.map((item) => ({ ...item, text: item.text.replace(echo, join) })), join(key)]
}
