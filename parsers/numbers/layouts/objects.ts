/** RPSL's objects as lists of fields, with their comments taken off. */
import { toLines } from '../../domains/layouts/lines.js'
import { readRpsl } from '../../domains/layouts/rpsl.js'
import type { Line } from '../../domains/layouts/tree.js'
import type { Field } from '../common/reply.js'

export interface WhoisObject {
  /** The first attribute's name. */
  type: string
  head: Field
  fields: Field[]
}

/** Free text, in which `#` starts no comment and each line stands by itself. */
const LINE_BY_LINE = new Set(['address', 'descr', 'remarks'])
const NAMES = new Set(['person', 'role', 'org-name', 'owner', 'responsible', 'source'])

function clean(key: string, text: string): string {
  const comment = LINE_BY_LINE.has(key) || NAMES.has(key) ? -1 : text.search(/(?:^|\s)#/)
  return (comment < 0 ? text : text.slice(0, comment)).trim()
}

function addAttribute(fields: Field[], { number, label, value, more = [] }: Line): void {
  const key = label.toLowerCase()
  const field = { line: number, count: 1, key, value: clean(key, value) }
  fields.push(field)
  for (const next of more) {
    const part = clean(key, next.text.replace(/^\+/, ''))
    if (LINE_BY_LINE.has(key)) fields.push({ line: next.number, count: 1, key, value: part })
    else {
      field.count = next.number - number + 1
      if (part) field.value += field.value ? ` ${part}` : part
    }
  }
}

export function readObjects(text: string): WhoisObject[] {
  const objects: WhoisObject[] = []
  for (const node of readRpsl(toLines(text, Number.POSITIVE_INFINITY) ?? [])) {
    if (node.type !== 'block') continue
    const fields: Field[] = []
    for (const line of node.lines) {
      if (line.type === 'field') addAttribute(fields, line)
      else fields.push({ line: line.number, count: 1, key: '', value: line.text })
    }
    const head = fields[0] as Field
    objects.push({ type: head.key, head, fields })
  }
  return objects
}
