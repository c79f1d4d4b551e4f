/** A configuration's text to its value. Comments and trailing commas are allowed, as in an editor's own settings. */
import { getNodeValue, type Node, type ParseError, parseTree } from 'jsonc-parser'
import { ConfigError } from './settings.js'

/** The second of two members that have one name, at any depth. */
function repeatedKey(node: Node): Node | undefined {
  const names = new Set<unknown>()
  for (const child of node.children ?? []) {
    const key = node.type === 'object' ? child.children?.[0] : undefined
    if (key && names.has(key.value)) return key
    names.add(key?.value)
    const inner = repeatedKey(child)
    if (inner) return inner
  }
  return undefined
}

/** `source` names the file or variable. A message quotes no value, since some are secrets. */
export function parseConfigJson(given: string, source: string): unknown {
  const json = given.replace(/^\uFEFF/, '')
  const lineAt = (offset: number): number => json.slice(0, offset).split(/\r\n?|\n/).length
  const errors: ParseError[] = []
  const tree = parseTree(json, errors, { allowTrailingComma: true })
  if (errors[0] || !tree)
    throw new ConfigError(`${source}: expected JSON (the mistake is on line ${lineAt(errors[0]?.offset ?? 0)})`)
  const key = repeatedKey(tree)
  if (key)
    throw new ConfigError(
      `${source}: expected each key once (${JSON.stringify(key.value)} is given again on line ${lineAt(key.offset)})`,
    )
  return getNodeValue(tree)
}
