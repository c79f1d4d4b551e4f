/** Prose is the registry's terms, but for what it says about the record. */
import { LegalText, withoutMarks } from '../../values/legal-text.js'
import { exceedsWords, isComment, type Line, type Node, PROSE_WORDS } from '../layouts/tree.js'
import type { RecordWriter, Subject } from './writer.js'

const FACT =
  /^[\s%#*>]*(?:(?:please )?note:? (?:that )?)?(?:this|(?:the|your) (?:above|queried|requested|selected)) (?:domain(?: name)?|name|registration)(?:'s)? (?:is|has|was|will|had|expire[ds])\b/i
const MAX_FACT_LINES = 6
const ABOUT = 'About this name'

const follows = (line: Line, before: Line | undefined): boolean =>
  !line.isAfterBreak && line.number - (before?.number ?? -9) <= 2

/** The index after the sentences that start at `start`. */
function factEnd(prose: Line[], start: number): number {
  let end = start + 1
  const isOpen = (): boolean => !/[.!]$/.test(withoutMarks((prose[end - 1] as Line).text))
  for (; end < prose.length && end - start < MAX_FACT_LINES && isOpen(); end++) {
    const line = prose[end] as Line
    if (!follows(line, prose[end - 1]) || withoutMarks(line.text) === '') break
  }
  return end
}

/** The short lines that stand by themselves between a record's fields, and so are part of it. */
export function asides(nodes: Node[]): Line[] {
  const lines: Line[] = []
  let sure = 0
  let isInRecord = false
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Node
    if (node.type === 'field' && node.meaning?.field === 'databaseUpdated') break
    if (node.type !== 'prose') {
      isInRecord = true
      sure = lines.length
    } else if (isInRecord && node.isAfterBreak && nodes[at + 1]?.type !== 'prose' && !isComment(node)) {
      if (!exceedsWords(node.text, PROSE_WORDS) && /^\p{L}[^:]*$/u.test(node.text)) lines.push(node)
    }
  }
  return lines.slice(0, sure)
}

/** The paragraphs of legal text. Sentences about the name go to `record` as a remark. */
export function readProse(writer: RecordWriter, prose: Line[], record?: Subject): string[] {
  const terms = new LegalText()
  let before: Line | undefined
  for (let at = 0; at < prose.length; at++) {
    const line = prose[at] as Line
    const starts = line.isAfterBreak || line.number !== (before?.number ?? -9) + 1
    if (record && FACT.test(line.text) && (starts || !/[\p{Ll},]$/u.test((before as Line).text.slice(-1)))) {
      const lines = prose.slice(at, factEnd(prose, at))
      const text = lines.map((each) => withoutMarks(each.text)).join(' ')
      for (const each of lines) writer.remark(record, ABOUT, text, each)
      at += lines.length - 1
      before = undefined
      continue
    }
    if (terms.add(line.text, !follows(line, before))) writer.trace?.(line.number, terms.paragraphs)
    before = line
  }
  if (writer.pointers.length === 0) return terms.paragraphs
  const pointers = new Set<string>()
  for (const [text, line] of writer.pointers) {
    if (!pointers.has(text)) terms.add(text, true)
    pointers.add(text)
    writer.trace?.(line.number, terms.paragraphs)
  }
  return terms.paragraphs
}
