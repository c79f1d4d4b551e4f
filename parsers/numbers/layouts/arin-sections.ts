/** The shape of ARIN's replies: records in full, or one line for each. */
import type { Field, Notes, Reply } from '../common/reply.js'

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

export const BANNER = /^# ARIN WHOIS data and services/
export const CONTACT_LABEL = /^(?:org|r)(tech|abuse|noc|admin|routing|dns)(handle|name|phone|email|ref)$/

const LABEL = /^([A-Za-z]{2,31}):(?=\s|$)/
/** What follows the name. ARIN's sentences end in a full stop, and may hold a query that looks like this. */
const SUMMARY_END = /^ \(([A-Z\d][A-Z\d-]*)\)(?: +([^()]*[^().]))?$/
const HEADS = new Set(['netrange', 'asnumber', 'orgname', 'custname', 'name'])

export function isResource({ type }: Section): boolean {
  return type === 'netrange' || type === 'asnumber'
}

export function splitSummary(written: string): Omit<Summary, 'field'> | undefined {
  const text = written.trim()
  const open = text.lastIndexOf(' (')
  const [, handle, rest = ''] = (open > 0 && text.length - open < 400 && SUMMARY_END.exec(text.slice(open))) || []
  return handle ? { name: text.slice(0, open).trim(), handle, rest } : undefined
}

/**
 * The lines of paragraphs that are nothing but summaries. A summary starts with its holder's name, which can look
 * like a label or a comment. No record is made of such lines alone, and ARIN's comments are framed by bare marks.
 */
function listedLines(lines: string[]): Set<number> {
  const listed = new Set<number>()
  for (let start = 0, end = 0; start < lines.length; start = end + 1) {
    for (end = start; lines[end]?.trim(); ) end++
    if (lines.slice(start, end).every(splitSummary)) for (let line = start; line < end; line++) listed.add(line)
  }
  return listed
}

export function readSections({ lines }: Reply): { sections: Section[]; summaries: Summary[]; notes: Notes } {
  const sections: Section[] = []
  const summaries: Summary[] = []
  const notes: Notes = []
  const listed = listedLines(lines)
  let section: Section | undefined
  let block: Field[] = []
  lines.forEach((written, line) => {
    const text = written.trim()
    if (text === '') return
    // In a record, a label is one even in a paragraph of its own.
    const isListed = listed.has(line) && !(section && LABEL.test(written))
    const label = isListed ? undefined : LABEL.exec(written)?.[1]
    const key = label?.toLowerCase() ?? ''
    const field = { line, count: 1, key, value: label ? text.slice(label.length + 1).trim() : text }
    if (section && isResource(section) && section.holder.length === 0 && /^(?:org|cust)name$/.test(key)) {
      block = section.holder
    } else if (HEADS.has(key)) {
      block = []
      section = { type: key, fields: block, holder: [], contacts: [] }
      sections.push(section)
    }
    const previous = block.at(-1)
    const isComment = !isListed && /^[#%]/.test(written)
    const isFrame = /^#(?: start| end)?$/.test(written.trimEnd())
    // A holder's comment can run on over unlabelled lines.
    if (section && !label && !isFrame && previous?.key === 'comment' && previous.line === line - 1) {
      block.push({ ...field, key: 'comment' })
      return
    }
    if (isFrame && text !== '#') section = undefined
    const summary = label || isComment ? undefined : splitSummary(text)
    if (summary) summaries.push({ field, ...summary })
    else if (!section || isComment) notes.push(line)
    else if (CONTACT_LABEL.test(key)) section.contacts.push(field)
    else block.push(field)
  })
  return { sections, summaries, notes }
}
