/** A tree to the drafts of its records. */
import type { Trace } from '../../parser.js'
import type { Dialect } from '../dialect/dialect.js'
import type { Line, Node } from '../layouts/tree.js'
import { readContact } from './contact-blocks.js'
import type { ContactDraft } from './contact-draft.js'
import type { TreeContext } from './context.js'
import { type QueriedClass, RecordDrafts } from './record-drafts.js'
import { readField, readRecordBlock } from './record-fields.js'
import { ValueReader } from './values.js'
import { RecordWriter } from './writer.js'

export function readTree(
  nodes: Node[],
  dialect: Dialect,
  queriedClass: QueriedClass,
  key: string,
  trace?: Trace,
  openEnd?: Line,
): TreeContext {
  const writer = new RecordWriter(dialect, trace)
  const drafts = new RecordDrafts(writer, queriedClass, key)
  const context: TreeContext = {
    writer,
    drafts,
    values: new ValueReader(writer, drafts, openEnd),
    nodes,
    prose: [],
    previous: undefined,
    sets: [],
    provider: undefined,
  }
  let before: ContactDraft | undefined
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at] as Node
    const { current } = drafts
    if (node.type === 'prose') context.prose.push(node)
    // Past the limit, a line could be taken for the wrong record's.
    else if (writer.namesLeft < 0 && drafts.all.length > 1) continue
    else if (node.type !== 'block') {
      before = readField(context, node, before)
      context.previous = node
    } else if (node.of === 'contact') readContact(context, node)
    else readRecordBlock(context, node)
    if (node.type === 'prose' || node.type === 'block') before = undefined
    if (drafts.current !== current) drafts.current.firstNode = at
  }
  for (const draft of drafts.all) draft.finish()
  return context
}
