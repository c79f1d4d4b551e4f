/** The WHOIS text beside the members that each line became. */
import { splitLines } from '../../parsers/decode.js'
import type { Trace } from '../../parsers/parser.js'
import type { Place } from './common.js'
import { memberFinder } from './member-paths.js'
import type { ExplainedLine, ExplainedReply, Explanation, RdapTop } from './types.js'

/** One call of a parser's `Trace`. */
export type TraceCall = Parameters<Trace>

/** Where the answer has what a line gave to `owner`. */
export type Locate = (owner: object, field?: string, value?: string) => Place | undefined

/** Twice the longest real reply that is known. */
const MAX_LINES = 20_000
/** A line with no letter or digit is a rule or a bare comment mark. */
const HAS_TEXT = /[\p{L}\p{N}]/u

export function explainLines(
  text: string,
  uses: TraceCall[],
  locate: Locate,
): Pick<ExplainedReply, 'lines' | 'omittedLines'> {
  const texts = splitLines(text)
  if (texts.at(-1) === '') texts.pop()
  const membersOf = memberFinder()
  const paths = new Map<number, Set<string>>()
  const mapped = new Set<number>()
  for (const [index, owner, field, value] of uses) {
    const place = index < MAX_LINES && locate(owner, field, value)
    if (!place) continue
    const known = paths.get(index) ?? new Set<string>()
    for (const member of place.object && field ? membersOf(place.object, field, value) : [''])
      known.add(place.path + member)
    paths.set(index, known)
    if (field !== 'unmapped') mapped.add(index)
  }
  const lines = texts.slice(0, MAX_LINES).map(
    (line, index): ExplainedLine => ({
      text: line,
      members: [...(paths.get(index) ?? [])],
      unused: (!mapped.has(index) && HAS_TEXT.test(line)) || undefined,
    }),
  )
  return { lines, omittedLines: texts.length > MAX_LINES ? texts.length - MAX_LINES : undefined }
}

/** For an RDAP service's text, whose lines become nothing else. */
export function plainLines(text: string): Pick<ExplainedReply, 'lines' | 'omittedLines'> {
  const { lines, omittedLines } = explainLines(text, [], () => undefined)
  return { lines: lines.map(({ text }) => ({ text, members: [] })), omittedLines }
}

export function addExplanation(response: RdapTop, explanation: Explanation): void {
  if (!response.rdapConformance.includes('whois2rdap')) response.rdapConformance.push('whois2rdap')
  response.whois2rdap_explain = explanation
}
