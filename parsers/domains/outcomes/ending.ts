/** Whether a record has its end. */
import type { Dialect } from '../dialect/dialect.js'
import type { Tree } from '../layouts/index.js'
import { fieldOf, type Line, type Node } from '../layouts/tree.js'

/** `unsure`: the registry's closing line is missing, though nothing shows a cut. */
export type Ending = 'whole' | 'unsure' | 'cut'

/** A closing line is followed by legal text at most. */
const CLOSING_WINDOW = 200

/** A holder's lines cannot close a reply, but in objects the closing line may be the last one's. */
function hasClosing({ nodes, grouping }: Tree, { phrases }: Dialect): boolean {
  const isClosing = (line: Line | undefined): boolean => line !== undefined && phrases.isClosing(line.text)
  for (let at = nodes.length - 1; at >= Math.max(0, nodes.length - CLOSING_WINDOW); at--) {
    const node = nodes[at] as Node
    if (node.type !== 'block') {
      if (isClosing(node) || node.more?.some((line) => !node.meaning && isClosing(line))) return true
    } else if (isClosing(node.head) || node.lines.some((line) => line.type === 'field' && isClosing(line))) return true
    // Where each object ends in the closing line, that of an earlier one proves nothing.
    const last = node.type === 'block' ? node.lines.at(-1) : node
    if (grouping === 'objects' && last?.type === 'field' && phrases.isClosing(sourceBefore(nodes, at))) return false
  }
  return false
}

function sourceBefore(nodes: Node[], at: number): string {
  const lines = nodes.slice(0, Math.min(at, CLOSING_WINDOW))
  return (lines.find((node) => node.type === 'field' && node.label === 'source') as Line | undefined)?.text ?? ''
}

const isIcannHandle = (node: Node): boolean =>
  node.type === 'field' && fieldOf(node) === 'handle' && /^registry domain id$/i.test(node.label)

/** ICANN's layout ends in the database's time stamp. Its last field is DNSSEC, and some registrars stop there. */
function icannEnding(nodes: Node[], last: Line, endUnsure: boolean): Ending {
  const isStamped = nodes.some((node) => node.type === 'field' && fieldOf(node) === 'databaseUpdated')
  if (isStamped || last.type === 'prose') return 'whole'
  return !endUnsure && /^dnssec:\s*(?:unsigned|signeddelegation)$/i.test(last.text) ? 'whole' : 'cut'
}

/** `isLastWhole`: the last line, though it may lack its line break, has a value that is plainly whole. */
export function endingOf(tree: Tree, last: Line, dialect: Dialect, isLastWhole: boolean, endUnsure: boolean): Ending {
  const { closing } = dialect.definition
  if (closing && hasClosing(tree, dialect)) return 'whole'
  const isIcann = tree.nodes.some(isIcannHandle)
  if (isIcann && icannEnding(tree.nodes, last, endUnsure) === 'cut') return 'cut'
  if (!closing || (isIcann && tree.nodes.some((node) => node.type === 'field' && fieldOf(node) === 'databaseUpdated')))
    return 'whole'
  return endUnsure || (last.isOpen && last.type !== 'prose' && !isLastWhole && !isIcann) ? 'cut' : 'unsure'
}
