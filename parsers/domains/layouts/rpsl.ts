/** The shape of RPSL (RFC 2622 §2), with no label's meaning. Domain registries and the RIRs share it. */
import { type Line, type Node, unlabel } from './tree.js'

const ATTRIBUTE = /^([a-z][\w-]{0,40}):(?!\/\/)\s*/i

/** An indented line, or one that starts with a plus, is more of the attribute above it, whatever it says. */
function isContinuation(line: Line, attribute: Line): boolean {
  return !line.isAfterBreak && (line.indent > attribute.indent || line.text[0] === '+')
}

/** The index after the object that starts at `start`. `ends` is asked of each line that is no continuation. */
export function objectEnd(lines: Line[], start: number, ends: (line: Line, at: number) => boolean): number {
  let attribute = lines[start] as Line
  let end = start
  for (; end < lines.length; end++) {
    const line = lines[end] as Line
    if (end > start && isContinuation(line, attribute)) continue
    if (ends(line, end)) break
    attribute = line
  }
  return end
}

/** An object's attributes, each with its continuations. */
export function attributesOf(lines: Line[], start: number, end: number): Line[] {
  const attributes: Line[] = []
  for (let at = start; at < end; at++) {
    const [line, attribute] = [lines[at] as Line, attributes.at(-1)]
    if (attribute?.type === 'field' && isContinuation(line, attribute)) {
      attribute.more ??= []
      attribute.more.push(unlabel(line))
    } else attributes.push(line)
  }
  return attributes
}

/** A reply that is nothing but objects and prose: each paragraph that starts with an attribute is one. */
export function readRpsl(lines: Line[]): Node[] {
  for (const line of lines) {
    const match = line.indent === 0 ? ATTRIBUTE.exec(line.text) : null
    if (!match) continue
    line.type = 'field'
    line.label = match[1] as string
    line.value = line.text.slice(match[0].length)
  }
  const nodes: Node[] = []
  for (let at = 0; at < lines.length; ) {
    const start = at
    const first = lines[start] as Line
    if (first.type === 'field' && !/^error$/i.test(first.label)) {
      at = objectEnd(lines, start, (line, index) => index > start && (line.isAfterBreak || line.text[0] === '%'))
      nodes.push({ type: 'block', of: 'object', head: undefined, lines: attributesOf(lines, start, at) })
    } else nodes.push(unlabel(lines[at++] as Line, 'prose'))
  }
  return nodes
}
