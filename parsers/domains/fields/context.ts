/** What the readers of a tree's fields and blocks share. */
import type { Line, Node } from '../layouts/tree.js'
import type { RoleOrTitle } from './contact-drafts.js'
import type { RecordDrafts } from './record-drafts.js'
import type { ValueReader } from './values.js'
import type { RecordWriter } from './writer.js'

export interface TreeContext {
  writer: RecordWriter
  drafts: RecordDrafts
  values: ValueReader
  nodes: Node[]
  prose: Line[]
  /** The last field read outside a block. */
  previous: Line | undefined
  /** The handles of name server sets. */
  sets: string[]
  /** What the reply's "service provider" is, once that has been worked out. */
  provider?: 'registrar' | 'reseller'
}

const nameIn = (node: Node): string | undefined =>
  node.type === 'block' ? node.head?.value || node.lines[0]?.value || node.lines[0]?.text : node.value

function namesOf(nodes: Node[], owner: 'registrar' | 'provider'): string[] {
  return nodes.flatMap((node) => {
    const meaning = (node.type === 'block' ? node.head : node)?.meaning
    const isName =
      meaning?.owner === owner &&
      (meaning.field === 'role' || meaning.field === 'name' || meaning.field === 'organization')
    return (isName && nameIn(node)?.toLowerCase()) || []
  })
}

/** Beside a registrar of another name, the service provider is a reseller. */
function providerOf(nodes: Node[]): 'registrar' | 'reseller' {
  const registrars = namesOf(nodes, 'registrar')
  return registrars.length === 0 || registrars.includes(namesOf(nodes, 'provider')[0] ?? (registrars[0] as string))
    ? 'registrar'
    : 'reseller'
}

/** The contact that a line's label names, if it names one. */
export function roleOrTitleOf(context: TreeContext, { meaning }: Line): RoleOrTitle | undefined {
  const owner = meaning?.owner
  if (owner === 'further') return { title: meaning?.title }
  if (owner !== 'provider') return owner === 'domain' ? undefined : owner
  context.provider ??= providerOf(context.nodes)
  return context.provider
}
