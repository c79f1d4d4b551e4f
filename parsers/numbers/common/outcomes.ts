/** What the server's own words say of a query. Neither its echo of the query nor a record's data has a say. */
import type { Failure } from '../../parser.js'
import type { Notes, Reply } from './reply.js'

/** A registry's own messages, each matched against one line without its comment marks. */
export type Phrases = [phrase: RegExp, outcome: Failure['outcome']][]

interface Statement {
  /** In lower case, without the echo. */
  words: string
  written: string
  line: number
}

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'))

const BAN = anyOf(
  /\b(?:limits?|quota|rate|threshold|allowance|maximum)\b.{0,60}\b(?:exceeded|reached|exhausted|hit|used up)\b/,
  /\b(?:exceed(?:ed|s|ing)|reached|exhausted|hit|over|used up)\b.{0,60}\b(?:limits?|quota|rate|threshold|allowance|maximum|allowed|permitted)\b/,
  /\b(?:queries|requests|connections|lookups) exceeded|\bexcessive(?:ly\b| \w)/,
  /\btoo (?:many (?:\w+ ){0,2}(?:quer|request|connection|lookup|attempt|times)|much|fast|frequent|often|quickly)/,
  /\b(?:blocked|banned|denied|b(?:la|lo)cklisted|suspended|refused|barred)\b.{0,80}\b(?:abus(?:e|ive)\b(?!@)|volume|flood|overuse|rate\b|limits?\b|quota|mining|harvest|scraping|repeated|number of)/,
)
const MENTION_OF_LIMIT = /\brate[- ]?limit|\bthrottl(?:ed|ing)\b|\bslow down\b/
const REFUSAL =
  /\b(?:access|permission|permanently|temporarily|been|is|are) (?:denied|blocked|banned|b(?:la|lo)cklisted)\b/
const CLOSURE = anyOf(
  /(?<!connection (?:has )?)\b(?:has|have|is|are|was|were|been|now|service|server|whois|database) (?:permanently )?(?:moved|closed|retired|discontinued|decommissioned|shut down|switched off|terminated|migrated|relocated|transferred|replaced|deprecated|ceased|ended)\b/,
  /\bno longer (?:be )?(?:available|in service|in use|operat|serv|support|maintain|updat|provid|offer|answer|authoritative|host)/,
  /\bnot served\b/,
)
const OUTAGE =
  /\bunable to (?:service|process)|\b(?:service|server|database|temporarily|currently) (?:is )?unavailable\b|\b(?:temporarily|currently) (?:down|offline)\b|\binternal (?:\w+ )?error|\b(?:under|for) maintenance/

/** What any server may say, in whatever wording. */
const COMMON: Phrases = [
  [BAN, 'throttled'],
  [MENTION_OF_LIMIT, 'throttled'],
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
/** A cap on one answer's length is no limit on the rate of queries. */
const OF_RESULTS = /\b(?:results|matches)\b/

/** An absence counts only if nothing else is said. */
const WEIGHTS: Failure['outcome'][] = ['throttled', 'refused', 'retired', 'unavailable', 'not-understood', 'invalid']

const BEFORE_ECHO = /(?:["'`=]|\b(?:for|matching|about) |[:/!] )$/
const ECHO_TO_END = /^(no match(?:es)?(?: found)? for |query ?: ?|").*/
const ADDRESS = /\b(?:\d{1,3}\.){3}\d{1,3}\b|\b[\da-f]{1,4}:[\da-f]{1,4}:[\da-f:]{0,30}:[\da-f]{0,4}/gi
const MAX_STATEMENT = 1000

/** The key is cut only where an echo stands: a real throttle must still count in a search for "rate limit". */
function withoutEcho(text: string, key: string): string {
  const [first = '', ...others] = text.replace(/https?:\/\/\S+/g, '').split(key)
  let words = first
  let isCut = false
  for (const next of others) {
    const isEcho = BEFORE_ECHO.test(words.slice(-10))
    words += (isEcho ? '…' : key) + next
    isCut ||= isEcho
  }
  // The server may have rewritten the key, and then nothing shows where it ends.
  return isCut ? words : words.replace(ECHO_TO_END, '$1…')
}

export function withoutMarks(text: string): string {
  return text.replace(/^[%#\s]+/, '').trimEnd()
}

function statementsOf({ lines, key }: Reply, notes: Notes): Statement[] {
  const asked = key.toLowerCase()
  return notes.map((line) => {
    const written = withoutMarks((lines[line] ?? '').slice(0, MAX_STATEMENT)).replace(/^\[ (.*)\]$/, '$1')
    const plain = written.replace(/\s+/g, ' ').trim()
    return { line, written: plain, words: withoutEcho(plain.toLowerCase(), asked) }
  })
}

/** Joins wrapped lines, and leaves out the sentences that state no fact. */
function factsIn(statements: Statement[]): Statement[] {
  const joined: Statement[] = []
  for (const { line, words, written } of statements) {
    const last = joined.at(-1)
    const isWrapped = last?.line === line - 1 && /^[a-z]/.test(written) && last.written.length < MAX_STATEMENT
    if (isWrapped) Object.assign(last, { line, words: `${last.words} ${words}`, written: `${last.written} ${written}` })
    else joined.push({ line, words, written })
  }
  return joined.flatMap((statement) =>
    statement.words
      .split(/[.!?] /)
      .filter((words) => !CONDITION.test(words) && (!RULE.test(words) || FACT.test(words)))
      .map((words) => ({ ...statement, words })),
  )
}

function matches(statements: Statement[], phrases: Phrases): Failure[] {
  return phrases.flatMap(([phrase, outcome]) => {
    const isMatch = ({ words }: Statement): boolean => phrase.test(words) && !(phrase === BAN && OF_RESULTS.test(words))
    const written = statements.find(isMatch)?.written
    if (written === undefined) return []
    // The address in a ban is the gateway's own.
    const isBan = outcome === 'throttled' || outcome === 'refused'
    return [{ outcome, message: isBan ? written.replace(ADDRESS, '(withheld)') : written }]
  })
}

function weightiest(reply: Reply, notes: Notes, own: Phrases, common: Phrases): Failure | undefined {
  const statements = statementsOf(reply, notes)
  const failures = [...matches(statements, own), ...matches(factsIn(statements), common)]
  return WEIGHTS.flatMap((weight) => failures.filter(({ outcome }) => outcome === weight))[0] ?? failures[0]
}

/** What a reply that has no record says. */
export function failureIn(reply: Reply, notes: Notes, phrases: Phrases): Failure | undefined {
  return weightiest(reply, notes, phrases, COMMON)
}

/** What the server says beside a record, which shows that it is open and that there is something to find. */
export function failureBeside(reply: Reply, notes: Notes, phrases: Phrases): Failure | undefined {
  // An indented line may be a holder's, parted from its object by an empty line in a value.
  const own = notes.filter((line) => !/^[\s+]/.test(reply.lines[line] ?? ''))
  const errors = phrases.filter(([, outcome]) => WEIGHTS.includes(outcome))
  return weightiest(reply, own, errors, [[BAN, 'throttled']])
}

/** The ban that explains why a record is reduced or incomplete. */
export function throttleBeside(reply: Reply, notes: Notes, phrases: Phrases = []): Failure | undefined {
  const failure = failureBeside(reply, notes, phrases)
  return failure?.outcome === 'throttled' ? failure : undefined
}
