/** A tree to the drafts of its records. */
import type { Trace } from '../../parser.js'
import type { Dialect } from '../dialect/dialect.js'
import type { Node } from '../layouts/tree.js'
import { readContact } from './contact-blocks.js'
import type { ContactDraft } from './contact-draft.js'
import type { Context } from './context.js'
import { Drafts, type Wanted } from './drafts.js'
import { readField, readRecordBlock } from './record-fields.js'
import { Values } from './values.js'
import { Writer } from './writer.js'

export function readTree(nodes: Node[], dialect: Dialect, wanted: Wanted, key: string, trace?: Trace): Context {
  const writer = new Writer(dialect, trace)
  const drafts = new Drafts(writer, wanted, key)
  const context: Context = {
    writer,
    drafts,
    values: new Values(writer, drafts),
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
