/** `attribute: value` objects between blank lines (RFC 2622 §2), which LACNIC and IANA also use. */
import type { Field, Reply } from '../common/reply.js'

export interface WhoisObject {
  /** The first attribute's name. */
  type: string
  head: Field
  fields: Field[]
}

const ATTRIBUTE = /^([a-z][\w-]{0,40}):(?!\/\/)/i

/** Free text, in which `#` starts no comment and each line stands by itself. */
const LINE_BY_LINE = new Set(['address', 'descr', 'remarks'])
const NAMES = new Set(['person', 'role', 'org-name', 'owner', 'responsible', 'source'])

function clean(key: string, text: string): string {
  const comment = LINE_BY_LINE.has(key) || NAMES.has(key) ? -1 : text.search(/(?:^|\s)#/)
  return (comment < 0 ? text : text.slice(0, comment)).trim()
}

/** The objects, and as `notes` the lines outside them. */
export function readObjects({ lines }: Reply): { objects: WhoisObject[]; notes: string[] } {
  const objects: WhoisObject[] = []
  const notes: string[] = []
  let fields: Field[] | undefined
  lines.forEach((text, line) => {
    const name = ATTRIBUTE.exec(text)?.[1]
    const previous = fields?.at(-1)
    if (name && (fields || !/^error$/i.test(name))) {
      const key = name.toLowerCase()
      const field = { line, count: 1, key, value: clean(key, text.slice(name.length + 1)) }
      if (!fields) {
        fields = []
        objects.push({ type: key, head: field, fields })
      }
      fields.push(field)
    } else if (previous && /^[ \t+#]/.test(text) && text.trim() !== '') {
      const value = clean(previous.key, text.replace(/^\+/, ''))
      if (LINE_BY_LINE.has(previous.key)) fields?.push({ line, count: 1, key: previous.key, value })
      else {
        previous.count++
        if (value) previous.value += previous.value ? ` ${value}` : value
      }
    } else if (previous && /^[^%\s]/.test(text)) {
      fields?.push({ line, count: 1, key: '', value: text.trim() })
    } else {
      fields = undefined
      if (text.trim() !== '') notes.push(text)
    }
  })
  return { objects, notes }
}
