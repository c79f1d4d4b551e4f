/** The answer as indented JSON. Its text is that of `JSON.stringify(answer, null, 2)`. */
import { type Child, el, showing } from './dom.js'

function print(value: unknown, path: string, indent: string, sourced: Set<string>, label: Child[] = []): Child[] {
  let parts: Child[]
  if (typeof value !== 'object' || value === null) {
    parts = [el('span', typeof value === 'string' ? 'string' : 'literal', JSON.stringify(value))]
  } else {
    const isList = Array.isArray(value)
    const inner = `${indent}  `
    const members = Object.entries(value).flatMap(([key, member], index) => [
      `${index > 0 ? ',' : ''}\n${inner}`,
      ...(isList
        ? print(member, `${path}[${key}]`, inner, sourced)
        : print(member, `${path}.${key}`, inner, sourced, [el('span', 'key', JSON.stringify(key)), ': '])),
    ])
    parts = [isList ? '[' : '{', ...members, members.length > 0 && `\n${indent}`, isList ? ']' : '}']
  }
  return sourced.has(path) && path !== '$' ? [showing(el('span', '', label, parts), path)] : [...label, ...parts]
}

/** `sourced` holds the JSONPaths that WHOIS lines went into. */
export function jsonView(answer: object, sourced: Set<string>): HTMLElement {
  return el('pre', 'json', print(answer, '$', '', sourced))
}
