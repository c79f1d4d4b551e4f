/** The findings on one reply, as lines that fit a terminal. */
import { encodingNotice } from '../../rdap/notices.js'
import type { RdapObject, RdapResponse } from '../../rdap/types.js'
import type { Terminal, Tone } from '../query/layout.js'
import { wrap } from '../report/output/wrap.js'
import { hasRemark, isEvent, isStatus, STATUS_REMARK } from './answer.js'
import type { CheckedReply, Findings } from './findings.js'
import type { CheckedLine, Fate } from './lines.js'
import { memberInWords } from './values.js'
import type { Verdict } from './verdict.js'

export interface Checked {
  name: string
  isFile: boolean
  verdict: Verdict
  findings: Findings
}

interface Row {
  /** What stands before the text. Further lines of the text are indented as far. */
  lead: string
  text: string
  tone?: Tone
}

const ENCODING_GUESSED = encodingNotice('').title
const FATES: Fate[] = ['read', 'remarks', 'terms', 'unused']
const NUMBER_WIDTH = 6
const UNDER_LINE = ' '.repeat(NUMBER_WIDTH + 2)
/** No real line is as long, and the answer has all of it. */
const MAX_SHOWN = 1000

const note = (text: string, tone?: Tone): Row => ({ lead: '  ', text, tone })
const quote = ({ number, text }: CheckedLine): Row => ({ lead: `${`${number}`.padStart(NUMBER_WIDTH - 2)}  `, text })

function memberRows(line: CheckedLine, lastOfEvent: Map<string, number>, body: RdapResponse): Row[] {
  const { members, number, text } = line
  // The remark only repeats the word that gave the status.
  const shown = members.some(isStatus) ? members.filter((path) => !hasRemark(body, [path], STATUS_REMARK)) : members
  return shown.map((path) => {
    const last = lastOfEvent.get(path) ?? number
    const source = last === number ? '' : `, as on line ${last}`
    return { lead: UNDER_LINE, text: `${path}: ${memberInWords(body, path, text)}${source}`, tone: 'dim' }
  })
}

function replyRows({ server, lines, unread, omitted }: CheckedReply, { verdict, findings }: Checked): Row[] {
  const { body, outcome } = findings
  // Of several dates for one event, the answer has the last that was taken.
  const lastOfEvent = new Map(
    lines.flatMap(({ members, number }) => members.filter(isEvent).map((path) => [path, number])),
  )
  // The lines of an absence or a refusal become no members, and that is no fault.
  const fates = outcome === 'found' || verdict === 'failed' ? FATES : []
  const rows = fates.flatMap((fate) => {
    const listed = lines.filter((line) => line.fate === fate)
    const hasValues = fate === 'read' || fate === 'remarks'
    const items = listed.flatMap((line) => [quote(line), ...(hasValues ? memberRows(line, lastOfEvent, body) : [])])
    return listed.length > 0 ? [note(`${fate}:`, 'bold'), ...items] : []
  })
  const [heading, tone]: [string, Tone] = verdict === 'failed' ? ['errors:', 'red'] : ['warnings:', 'yellow']
  if (unread.length > 0) rows.push(note(heading, tone))
  for (const [line, text] of unread) rows.push(quote(line), { lead: UNDER_LINE, text, tone })
  if (omitted)
    rows.push(note(`not checked: the reply of ${server} has ${omitted.count} more after line ${omitted.after}`))
  return rows
}

/** What the answer says of itself: an error's cause, or that a record is incomplete or its encoding guessed. */
function notesOn(body: RdapResponse): string[] {
  if ('errorCode' in body) return body.description
  const remarks = [...((body as RdapObject).remarks ?? []), ...(body.notices ?? [])]
  return remarks.flatMap(({ type, title, description }) => (type || title === ENCODING_GUESSED ? description : []))
}

export function report(checked: Checked, { columns, harmless, paint }: Terminal): string {
  const { name, isFile, verdict, findings } = checked
  const { body, outcome, replies } = findings
  const rows = [
    ...notesOn(body).map((text) => note(text)),
    ...replies.flatMap((reply) => [
      ...(replies.length > 1 ? [note(`The reply to "${reply.query}"`)] : []),
      ...replyRows(reply, checked),
    ]),
  ]
  if (isFile && (outcome === 'other-object' || outcome === 'error'))
    rows.push(note("The query is taken from the file's name, or from --query."))
  // A line break in a registry's text could pass for a row of ours.
  const oneLine = (text: string): string =>
    harmless((text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text).replace(/[ \t\n]+/g, ' '))
  const lines = rows.flatMap(({ lead, text, tone }) =>
    wrap(oneLine(text), columns - lead.length).map(
      (part, index) => (index === 0 ? lead : ' '.repeat(lead.length)) + paint(tone, part),
    ),
  )
  const mark = verdict === 'failed' ? paint('red', 'FAIL') : `${paint('green', 'ok')}  `
  return [`${mark} ${oneLine(name)}: ${outcome}`, ...lines].join('\n')
}

export function tally(verdicts: Verdict[]): string {
  const count = (wanted: Verdict): number => verdicts.filter((verdict) => verdict === wanted).length
  const warned = count('warned') > 0 ? `, ${count('warned')} with warnings` : ''
  return `${verdicts.length} checked, ${count('failed')} failed${warned}`
}
