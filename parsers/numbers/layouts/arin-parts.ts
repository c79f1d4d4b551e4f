/** Whether ARIN's reply is an error, a whole answer or part of one. */
import type { Failure } from '../../parser.js'
import type { Contents, Prose, Related } from '../common/leftovers.js'
import { failureIn, type Phrases, throttleBeside } from '../common/outcomes.js'
import { CUT_SHORT, endsMidLine, hasNote, type Notes, type Reply, unanswered } from '../common/reply.js'
import { BANNER, readSections, type Section, type Summary } from './arin-sections.js'

export interface Parts extends Contents {
  sections: Section[]
  summaries: Summary[]
  /** ARIN stops at 256 records of a type. */
  isCapped: boolean
  /** Why the reply may lack something, though it holds an answer. */
  truncated: 'load' | 'cut' | undefined
}

const ERRORS: Phrases = [[/^no match found for /, 'not-found']]
const PROSE: Prose = {
  heading: /^(?:start|end)$/,
  aside: /^(?:Query terms are|"|Use "\?"|The following results|https?:\/\/whois\.arin\.net\/rest)/,
}
const URL_LINE = /^\w*Ref:\s/i
/** Quotes and links hold the query. */
const CAPPED = /^(?!No match)[^"/]*(?:more than \d+ re|truncated)/i
const MOST_RESULTS = 256

/** ARIN prints its banner before and after the records. */
function endOf(reply: Reply, sections: Section[], summaries: Summary[], notes: Notes): 'closed' | 'open' | 'cut' {
  const { lines } = reply
  const comments = new Set(notes.filter((line) => /^[#%]/.test(lines[line] ?? '')))
  const lastData = lines.findLastIndex((text, line) => text.trim() !== '' && !comments.has(line))
  const lastBanner = notes.findLast((line) => BANNER.test(lines[line] ?? '')) ?? -1
  if (lastData < 0) return lastBanner >= 0 ? 'cut' : 'open'
  const lastHead = Math.max(sections.at(-1)?.fields[0]?.line ?? -1, summaries.at(-1)?.field.line ?? -1)
  if (lastBanner > (lastHead < 0 ? lastData : lastHead)) return 'closed'
  if (reply.endUnsure || endsMidLine(reply, URL_LINE)) return 'cut'
  // Any of several records may be the answer, and each ends with its URL.
  const isOneOfSeveral = summaries.length > 0 || hasNote(reply, notes, /^# start$/)
  const mayLackAnswer = isOneOfSeveral || sections.length === 0 || !URL_LINE.test(lines[lastData] ?? '')
  return lastBanner >= 0 && mayLackAnswer ? 'cut' : 'open'
}

function relatedIn(sections: Section[], summaries: Summary[]): Related[] {
  return [
    ...sections.map(({ fields, holder, contacts }) => ({
      title: 'Related record',
      fields: [...fields, ...holder, ...contacts].sort((a, b) => a.line - b.line),
    })),
    ...summaries.map(({ field }) => ({ title: 'Related record', fields: [field] })),
  ]
}

export function partsOf(reply: Reply): Parts | Failure {
  const { sections, summaries, notes } = readSections(reply)
  const count = sections.length + summaries.length
  const failure = count === 0 ? failureIn(reply, notes, ERRORS) : throttleBeside(reply, notes)
  if (failure && count === 0) return failure
  const end = endOf(reply, sections, summaries, notes)
  if (end === 'cut') return failure ?? CUT_SHORT
  if (count === 0) return unanswered(reply, false)
  return {
    sections,
    summaries,
    notes,
    prose: PROSE,
    related: relatedIn(sections, summaries),
    isCapped: count >= MOST_RESULTS || hasNote(reply, notes, CAPPED),
    truncated: failure ? 'load' : end === 'open' ? 'cut' : undefined,
  }
}
