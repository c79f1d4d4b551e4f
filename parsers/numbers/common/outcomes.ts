/** What the server's own words say of a query. Neither its echo of the query nor a record's data has a say. */
import { escaped } from '../../messages/echoes.js'
import type { Spot } from '../../messages/kinds.js'
import { type LineMatch, MAX_LINES, toFailure, weighLines, withStatedWait } from '../../messages/weigh.js'
import type { Failure } from '../../parser.js'
import { withoutAddresses } from '../../values/legal-text.js'
import type { Notes, Reply } from './reply.js'

/** A registry's own messages, each matched against one line without its comment marks. */
export type Phrases = [phrase: RegExp, outcome: Failure['outcome']][]

interface Statement extends Spot {
  /** As `text`, which is without the echo, but in lower case. */
  words: string
  written: string
}

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'))

const CLOSURE = anyOf(
  /(?<!connection (?:has )?)\b(?:has|have|is|are|was|were|been|now|service|server|whois|database) (?:permanently )?(?:moved|closed|retired|discontinued|decommissioned|shut down|switched off|terminated|migrated|relocated|transferred|replaced|deprecated|ceased|ended)\b/,
  /\bno longer (?:be )?(?:available|in service|in use|operat|serv|support|maintain|updat|provid|offer|answer|authoritative|host)/,
  /\bnot served\b/,
)
const OUTAGE =
  /\bunable to (?:service|process)|\b(?:service|server|database|temporarily|currently) (?:is )?unavailable\b|\b(?:temporarily|currently) (?:down|offline)\b|\binternal (?:\w+ )?error|\b(?:under|for) maintenance/

const REFUSAL =
  /\b(?:access|permission|permanently|temporarily|been|is|are) (?:denied|blocked|banned|b(?:la|lo)cklisted)\b/

/** What a number registry may say besides its limits, in whatever wording. */
const COMMON: Phrases = [
  [REFUSAL, 'refused'],
  [CLOSURE, 'retired'],
  [OUTAGE, 'unavailable'],
]

/** Terms of use speak of limits and bans too, but as a rule or a threat. */
const CONDITION =
  /^(?:if|when|should|in case)\b|\b(?:users?|clients?|hosts?|those|anyone|addresses) (?:who|that|which)\b/
const RULE =
  /\b(?:may|might|will|can|could|shall) (?:be|have|result|lead|cause|get)\b|\b(?:must|shall|may|do) not\b|\b(?:subject to|reserves? the right|agree|prohibited|forbidden|not permitted|to (?:prevent|avoid|protect))\b|\b(?:queries|requests|service|server|access) (?:is|are) (?:rate[- ]?limited|throttled)/
const FACT = /\b(?:(?:has|have) (?:been|moved|closed)|you (?:have|are)|exceeded|reached)\b/

/** An absence counts only if nothing else is said. */
const WEIGHTS: Failure['outcome'][] = ['throttled', 'refused', 'retired', 'unavailable', 'not-understood', 'invalid']

const BEFORE_ECHO = /(?:["'`=]|\b(?:for|matching|about) |[:/!] )$/i
const ECHO_TO_END = /^(no match(?:es)?(?: found)? for |query ?: ?|").*/i
const MAX_STATEMENT = 1000
/** Beside a record, one of these is in any line that is worth weighing. */
const OF_LIMITS = /limit|quota|exce[es]|too |volume|abus[ei][^@ ]|denied|block|ban|blacklist|used up|flood/

/** The key is cut only where an echo stands: a real throttle must still count in a search for "rate limit". */
function withoutEcho(text: string, echo: RegExp): string {
  let isCut = false
  const words = text.replace(/https?:\/\/\S+/g, '').replace(echo, (written, at: number, whole: string) => {
    const isEcho = BEFORE_ECHO.test(whole.slice(Math.max(0, at - 10), at))
    isCut ||= isEcho
    return isEcho ? '…' : written
  })
  // The server may have rewritten the key, and then nothing shows where it ends.
  return isCut ? words : words.replace(ECHO_TO_END, '$1…')
}

export function withoutMarks(text: string): string {
  return text.replace(/^[%#\s]+/, '').trimEnd()
}

function statementsOf({ lines, key }: Reply, notes: Notes): Statement[] {
  const echo = new RegExp(escaped(key), 'gi')
  return notes.map((line, at) => {
    const marked = withoutMarks((lines[line] ?? '').slice(0, MAX_STATEMENT)).replace(/^\[ (.*)\]$/, '$1')
    const written = marked.replace(/\s+/g, ' ').trim()
    const text = withoutEcho(written, echo).replaceAll('(withheld)', '[address]')
    return { written, text, words: text.toLowerCase(), isAfterBreak: notes[at - 1] !== line - 1, isUnterminated: false }
  })
}

/** Joins wrapped lines, and leaves out the sentences that state no fact. */
function factsIn(statements: Statement[]): Statement[] {
  const joined: Statement[] = []
  for (const statement of statements) {
    const { words, written, isAfterBreak } = statement
    const last = joined.at(-1)
    if (last && !isAfterBreak && /^[a-z]/.test(written) && last.written.length < MAX_STATEMENT)
      Object.assign(last, { words: `${last.words} ${words}`, written: `${last.written} ${written}` })
    else joined.push({ ...statement })
  }
  return joined.flatMap((statement) =>
    statement.words
      .split(/[.!?] /)
      .filter((words) => !CONDITION.test(words) && (!RULE.test(words) || FACT.test(words)))
      .map((words) => ({ ...statement, words })),
  )
}

/** The address in a refusal is the gateway's own. */
const quote = ({ written }: Statement): string => withoutAddresses(written)

/** What was sent, as a server might repeat it in a place that is not known for an echo. */
function echoesOf({ key, asked }: Reply): string[] {
  const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '')
  const parted = (text: string): string => text.replace(/[^a-z\d]+/gi, ' ')
  return [key, asked].flatMap((text) => [text, plain(text), parted(text)]).flatMap((text) => [text, `${text} x`])
}

function matches(reply: Reply, statements: Statement[], phrases: Phrases): Failure[] {
  return phrases.flatMap(([phrase, outcome]): Failure[] => {
    const found = statements.find(({ words }) => phrase.test(words))
    if (!found) return []
    if (outcome !== 'throttled') return [{ outcome, message: outcome === 'refused' ? quote(found) : found.written }]
    const isEcho = echoesOf(reply).some((echo) => phrase.test(echo.toLowerCase()))
    const message = quote(found)
    return [isEcho ? { outcome: 'refused', message } : withStatedWait({ outcome, message }, statements, reply.key)]
  })
}

/** A ban or a throttle, read as at any other registry. */
function limitIn(reply: Reply, statements: Spot[], heedsHints: boolean): Failure[] {
  const read = (lines: Spot[]): LineMatch | undefined => {
    const match = weighLines(lines, reply.key, { heedsHints, hasNoEcho: true })
    return match && ['throttled', 'banned', 'refused'].includes(match.kind) ? match : undefined
  }
  // In a long reply, the server speaks before the rest or after it.
  const match = read(statements.toSpliced(MAX_LINES, Math.max(0, statements.length - 2 * MAX_LINES)))
  if (!match) return []
  // Words that the client could have supplied fail its own query, and must not pause everybody's.
  const isEcho = echoesOf(reply).some((text) => read([{ text, isAfterBreak: true, isUnterminated: false }]))
  return [toFailure(isEcho ? { ...match, kind: 'refused' } : match, statements, reply.key)]
}

function weightiest(verdicts: Failure[]): Failure | undefined {
  return (
    verdicts.find(({ isBan, message = '' }) => isBan && /\bpermanent/i.test(message)) ??
    verdicts.find(({ outcome }) => outcome === 'throttled') ??
    verdicts.find(({ isBan }) => isBan) ??
    WEIGHTS.flatMap((weight) => verdicts.filter(({ outcome }) => outcome === weight))[0] ??
    verdicts[0]
  )
}

/** What a reply that has no record says. */
export function failureIn(reply: Reply, notes: Notes, phrases: Phrases): Failure | undefined {
  const statements = statementsOf(reply, notes)
  return weightiest([
    ...matches(reply, statements, phrases),
    ...limitIn(reply, statements, false),
    ...limitIn(reply, statements, true),
    ...matches(reply, factsIn(statements), COMMON),
  ])
}

/** What the server says beside a record, which shows that it is open and that there is something to find. */
export function failureBeside(reply: Reply, notes: Notes, phrases: Phrases): Failure | undefined {
  // An indented line may be a holder's, parted from its object by an empty line in a value.
  const own = notes.filter((line) => !/^[\s+]/.test(reply.lines[line] ?? ''))
  const errors = phrases.filter(([, outcome]) => WEIGHTS.includes(outcome))
  const statements = statementsOf(reply, own)
  const limits = statements.some(({ words }) => OF_LIMITS.test(words)) ? limitIn(reply, statements, false) : []
  return weightiest([
    ...matches(reply, statements, errors),
    ...limits.filter(({ outcome, isBan }) => outcome === 'throttled' || isBan),
  ])
}

/** The ban that explains why a record is reduced or incomplete. */
export function throttleBeside(reply: Reply, notes: Notes, phrases: Phrases = []): Failure | undefined {
  const failure = failureBeside(reply, notes, phrases)
  return failure?.outcome === 'throttled' ? failure : undefined
}
