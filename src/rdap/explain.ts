/** The WHOIS text beside the members that each line became. */
import { splitLines } from '../../parsers/decode.js'
import type { Trace } from '../../parsers/parser.js'
import { addressesIn, withoutAddresses, withoutOwnAddress } from '../../parsers/values/legal-text.js'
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

/** `asked` is the query. An address is shown only if that or the record has it, since any other may be the gateway's. */
export function explainLines(
  text: string,
  asked: string,
  uses: TraceCall[],
  locate: Locate,
): Pick<ExplainedReply, 'lines' | 'omittedLines'> {
  const texts = splitLines(text)
  if (texts.at(-1) === '') texts.pop()
  const membersOf = memberFinder()
  const paths = new Map<number, Set<string>>()
  const mapped = new Set<number>()
  const data = new Set<number>()
  for (const [index, owner, field, value] of uses) {
    // The terms are a list, and the only owner that is one.
    if (!Array.isArray(owner)) data.add(index)
    const place = index < MAX_LINES && locate(owner, field, value)
    if (!place) continue
    const known = paths.get(index) ?? new Set<string>()
    for (const member of place.object && field ? membersOf(place.object, field, value) : [''])
      known.add(place.path + member)
    paths.set(index, known)
    if (field !== 'unmapped') mapped.add(index)
  }
  const dataLines = new Map([...data].map((index) => [index, withoutOwnAddress(texts[index] ?? '')]))
  const shown = new Set([asked, ...dataLines.values()].flatMap(addressesIn))
  const lines = texts.slice(0, MAX_LINES).map(
    (line, index): ExplainedLine => ({
      text: dataLines.get(index) ?? withoutAddresses(line, (address) => shown.has(address)),
      members: [...(paths.get(index) ?? [])],
      unused: (!mapped.has(index) && HAS_TEXT.test(line)) || undefined,
    }),
  )
  return { lines, omittedLines: texts.length > MAX_LINES ? texts.length - MAX_LINES : undefined }
}

/** For an RDAP service's text, whose lines become nothing else. An answer is all data, and an error is none. */
export function plainLines(
  text: string,
  url: string,
  isAnswer: boolean,
): Pick<ExplainedReply, 'lines' | 'omittedLines'> {
  const { lines, omittedLines } = explainLines(text, isAnswer ? text : url, [], () => undefined)
  return { lines: lines.map(({ text }) => ({ text, members: [] })), omittedLines }
}

export function addExplanation(response: RdapTop, explanation: Explanation): void {
  if (!response.rdapConformance.includes('whois2rdap')) response.rdapConformance.push('whois2rdap')
  response.whois2rdap_explain = explanation
}
