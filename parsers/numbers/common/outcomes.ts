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

interface StatedFailure extends Failure {
  /** On a ban: it is permanent. */
  isForGood?: boolean
}

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join('|'))

const OVERUSE = anyOf(
  /\b(?:limits?|quota|rate|threshold|allowance|maximum)\b.{0,60}\b(?:exceeded|reached|exhausted|hit|used up)\b/,
  /\b(?:exceed(?:ed|s|ing)|reached|exhausted|hit|over|used up)\b.{0,60}\b(?:limits?|quota|rate|threshold|allowance|maximum|allowed|permitted)\b/,
  /\b(?:queries|requests|connections|lookups) exceeded|\bexcessive(?:ly\b| \w)/,
  /\btoo (?:many (?:\w+ ){0,2}(?:quer|request|connection|lookup|attempt|times)|much|fast|frequent|often|quickly)/,
  /\b(?:blocked|banned|denied|b(?:la|lo)cklisted|suspended|refused|barred)\b.{0,80}\b(?:abus(?:e|ive)\b(?!@)|volume|flood|overuse|rate\b|limits?\b|quota|mining|harvest|scraping|repeated|number of)/,
)
const MENTION_OF_LIMIT = /\brate[- ]?limit|\bthrottl(?:ed|ing)\b|\bslow down\b/
const REFUSAL =
  /\b(?:access|permission|permanently|temporarily|been|is|are) (?:denied|blocked|banned|b(?:la|lo)cklisted)\b/
/** A refusal is of this client, and not of one query, only if it says so. A bare "Permission denied" may be either. */
const OF_CLIENT = anyOf(
  /\b(?:your (?:\w+ )?(?:host|ip|address|client|network|access)|(?:this|the) client)\b/,
  /\byou (?:have been|are) (?:\w+ly )?(?:denied|blocked|banned|b(?:la|lo)cklisted)\b/,
  /\baccess (?:is |has been )?(?:permanently|temporarily) (?:denied|blocked)\b/,
)
const OF_QUERY = /\b(?:this|that|these|such) (?:object|record|resource|quer|search|flag|option|kind|type)/
const CLOSURE = anyOf(
  /(?<!connection (?:has )?)\b(?:has|have|is|are|was|were|been|now|service|server|whois|database) (?:permanently )?(?:moved|closed|retired|discontinued|decommissioned|shut down|switched off|terminated|migrated|relocated|transferred|replaced|deprecated|ceased|ended)\b/,
  /\bno longer (?:be )?(?:available|in service|in use|operat|serv|support|maintain|updat|provid|offer|answer|authoritative|host)/,
  /\bnot served\b/,
)
const OUTAGE =
  /\bunable to (?:service|process)|\b(?:service|server|database|temporarily|currently) (?:is )?unavailable\b|\b(?:temporarily|currently) (?:down|offline)\b|\binternal (?:\w+ )?error|\b(?:under|for) maintenance/

/** What any server may say, in whatever wording. */
const COMMON: Phrases = [
  [OVERUSE, 'throttled'],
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
/** Of one phrase. RIPE denies access in one line, and says to whom and for how long in another. */
const MAX_MATCHES = 4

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

/** What was sent, as a server might repeat it in a place that is not known for an echo, with a word after it. */
function echoesOf({ key, asked }: Reply): string[] {
  const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '')
  const parted = (text: string): string => text.replace(/[^a-z\d]+/gi, ' ')
  return [key, asked].flatMap((text) => [text, plain(text), parted(text)]).map((text) => `${text.toLowerCase()} x`)
}

function toVerdict(reply: Reply, [phrase, outcome]: Phrases[number], { words, written }: Statement): StatedFailure {
  if (outcome !== 'throttled' && outcome !== 'refused') return { outcome, message: written }
  // The address in a ban is the gateway's own.
  const message = written.replace(ADDRESS, '(withheld)')
  const echoes = echoesOf(reply)
  const isServers = (pattern: RegExp): boolean => pattern.test(words) && !echoes.some((echo) => pattern.test(echo))
  // Words that the client could have supplied fail its own query, and must not pause everybody's.
  if (!isServers(phrase)) return { outcome: 'refused', message }
  if (phrase !== REFUSAL || !isServers(OF_CLIENT) || OF_QUERY.test(words)) return { outcome, message }
  return { outcome, message, isBan: true, isForGood: isServers(/\bpermanently\b/) }
}

function matches(reply: Reply, statements: Statement[], phrases: Phrases): StatedFailure[] {
  return phrases.flatMap(([phrase, outcome]) =>
    statements
      .filter(({ words }) => phrase.test(words) && !(phrase === OVERUSE && OF_RESULTS.test(words)))
      .slice(0, MAX_MATCHES)
      .map((statement) => toVerdict(reply, [phrase, outcome], statement)),
  )
}

function weightiest(reply: Reply, notes: Notes, own: Phrases, common: Phrases): Failure | undefined {
  const statements = statementsOf(reply, notes)
  const verdicts = [...matches(reply, statements, own), ...matches(reply, factsIn(statements), common)]
  const verdict =
    // A ban for good may give overuse as its reason, but no wait ends it.
    verdicts.find(({ isForGood }) => isForGood) ??
    verdicts.find(({ outcome }) => outcome === 'throttled') ??
    verdicts.find(({ isBan }) => isBan) ??
    WEIGHTS.flatMap((weight) => verdicts.filter(({ outcome }) => outcome === weight))[0] ??
    verdicts[0]
  if (!verdict) return undefined
  const { isForGood: _, ...failure } = verdict
  return failure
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
  return weightiest(reply, own, errors, [[OVERUSE, 'throttled']])
}

/** The ban that explains why a record is reduced or incomplete. */
export function throttleBeside(reply: Reply, notes: Notes, phrases: Phrases = []): Failure | undefined {
  const failure = failureBeside(reply, notes, phrases)
  return failure?.outcome === 'throttled' ? failure : undefined
}
