/** Whether a record has its end. */
import type { Dialect } from '../dialect/dialect.js'
import type { FieldName } from '../dialect/labels.js'
import type { Tree } from '../layouts/index.js'
import { isSource } from '../layouts/objects.js'
import { fieldOf, type Line, type Node } from '../layouts/tree.js'

/** `unsure`: the registry's closing line is missing, though nothing shows a cut. */
export type Ending = 'whole' | 'unsure' | 'cut'

/** A closing line is followed by legal text at most. */
const CLOSING_WINDOW = 200

const isField = (node: Node, field: FieldName): node is Line => node.type === 'field' && fieldOf(node) === field

/** A holder's lines cannot close a reply. Where each object ends in the closing line, only the last one's counts. */
function hasClosing({ nodes, grouping }: Tree, { phrases }: Dialect): boolean {
  const isClosing = (line: Line | undefined): boolean => line !== undefined && phrases.isClosing(line.text)
  const closesEach =
    grouping === 'objects' && nodes.some((node) => node.type === 'field' && isSource(node) && isClosing(node))
  for (let at = nodes.length - 1; at >= Math.max(0, nodes.length - CLOSING_WINDOW); at--) {
    const node = nodes[at] as Node
    const isFound =
      node.type === 'block'
        ? isClosing(node.head) || node.lines.some((line) => line.type === 'field' && isClosing(line))
        : isClosing(node) || (!node.meaning && node.more?.some(isClosing))
    if (isFound) return true
    if (closesEach && (node.type === 'block' ? node.lines.at(-1) : node)?.type === 'field') return false
  }
  return false
}

/** ICANN's layout ends in the database's time stamp. Its last field is DNSSEC, and some registrars stop there. */
const stopsAtLastField = ({ text }: Line): boolean => /^dnssec:\s*(?:unsigned|signeddelegation)$/i.test(text)

/** `isLastWhole`: the last line, though it may lack its line break, has a value that is plainly whole. */
export function endingOf(tree: Tree, last: Line, dialect: Dialect, isLastWhole: boolean, endUnsure: boolean): Ending {
  const { nodes } = tree
  const isIcann = nodes.some((node) => isField(node, 'handle') && /^registry domain id$/i.test(node.label))
  if (isIcann && nodes.some((node) => isField(node, 'databaseUpdated'))) return 'whole'
  const { hasClosings } = dialect.phrases
  if (hasClosings && hasClosing(tree, dialect)) return 'whole'
  const endsInData = last.type !== 'prose'
  if (isIcann && endsInData && (endUnsure || !stopsAtLastField(last))) return 'cut'
  if (!hasClosings) return 'whole'
  return endUnsure || (last.isUnterminated && endsInData && !isLastWhole && !isIcann) ? 'cut' : 'unsure'
}
