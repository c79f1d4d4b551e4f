/** The shape of ARIN's replies: records in full, or one line for each. */
import type { Field, Reply } from '../common/reply.js'

/** One record with all that ARIN prints beneath it. */
export interface Section {
  /** The first label, in lower case: `netrange`, `asnumber`, `orgname`, `custname` or `name`. */
  type: string
  fields: Field[]
  /** The organisation or customer beneath a network or an AS number. */
  holder: Field[]
  /** The `OrgTechHandle`, `RAbuseEmail` and like lines. */
  contacts: Field[]
}

/** `Name (HANDLE) rest`. The name of a network's line ends in the network's own. */
export interface Summary {
  field: Field
  name: string
  handle: string
  rest: string
}

export const CONTACT_LABEL = /^(?:org|r)(tech|abuse|noc|admin|routing|dns)(handle|name|phone|email|ref)$/

const LABEL = /^([A-Za-z]{2,31}):(?=\s|$)/
const SUMMARY = /^(.*\S) +\(([A-Z\d][A-Z\d-]*)\)(?: +([^()]*))?$/
const HEADS = new Set(['netrange', 'asnumber', 'orgname', 'custname', 'name'])

export function isResource({ type }: Section): boolean {
  return type === 'netrange' || type === 'asnumber'
}

export function readSections({ lines }: Reply): { sections: Section[]; summaries: Summary[]; notes: string[] } {
  const sections: Section[] = []
  const summaries: Summary[] = []
  const notes: string[] = []
  let section: Section | undefined
  let block: Field[] = []
  lines.forEach((written, line) => {
    const text = written.trim()
    const label = LABEL.exec(written)?.[1]
    const key = label?.toLowerCase() ?? ''
    const field = { line, count: 1, key, value: label ? text.slice(label.length + 1).trim() : text }
    if (section && isResource(section) && section.holder.length === 0 && /^(?:org|cust)name$/.test(key)) {
      block = section.holder
    } else if (HEADS.has(key)) {
      block = []
      section = { type: key, fields: block, holder: [], contacts: [] }
      sections.push(section)
    }
    if (/^# (?:start|end)$/.test(text)) section = undefined
    if (text === '') return
    const isComment = /^[#%]/.test(written)
    const [, name, handle, rest = ''] = (!label && !isComment && text.length < 400 && SUMMARY.exec(text)) || []
    // A comment can run on over unlabelled lines.
    const runsOn = block.at(-1)?.key === 'comment' && block.at(-1)?.line === line - 1
    if (section && !label && !isComment && runsOn) block.push({ ...field, key: 'comment' })
    else if (name && handle) summaries.push({ field, name, handle, rest })
    else if (!section || isComment) notes.push(text)
    else if (CONTACT_LABEL.test(key)) section.contacts.push(field)
    else block.push(field)
  })
  return { sections, summaries, notes }
}
