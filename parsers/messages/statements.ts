/** What a server says in wording of its own, which no list of phrases can hold. Sentences are in lower case. */
import type { PhraseKind } from './kinds.js'

const any = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'))

/** The states of a name that nobody holds and nobody can simply register. */
const STATES =
  'reserved|blocked|restricted|prohibited|premium|platinum|(?:at |in |on |under )?auction(?:ed)?|disputed?|pending ?registration|awaiting registration|queued|out ?(?:of (?:the )?)?zone|unassignable|unavailable'
const STATE_AS_STATUS = new RegExp(
  `^(?:(?:the |this )?(?:domain|name|registry|is|at|in|on|for|under|currently|temporarily|pending) ?){0,4}(?:${STATES})(?: ?(?:name|domain))?(?:$|[^a-z])`,
)
const THE_NAME = '^(?:sorry,? |error,? )?(?:(?:this|the) )?(?:requested |queried |above )?'
const NAME = '(?:(?:domain name|domain|name|string)(?: @)?|@)(?: you (?:have )?(?:requested|entered))?'
const STATE_OF_NAME = any(
  String.raw`${THE_NAME}${NAME} (?:is |has been |was )?(?:(?:currently|temporarily|now|being|a|an|the|in|on|under|for|up|registry|subject to|kept|held) ){0,4}(?:${STATES})\b`,
  String.raw`${THE_NAME}(?:premium|platinum|reserved|blocked|restricted) (?:domain|name)(?: name)?(?:$| is\b)`,
  `${THE_NAME}${NAME} (?:is (?:currently )?not available for|can ?not be) regist`,
)
/** Such a name is free, if with a condition. */
const STILL_FREE = /\bif registered|\bcan be registered/

const ASKING = '(?:quer(?:y|ies|ying)|requests?|connections?|look-?ups?|searches|access(?:es)?|usage|use|traffic)'
const TOO_MUCH = String.raw`(?:excessive(?:ly)?|too (?:many|much|frequent|high)|high volume of|abusive|repeated)(?: \w+){0,3}? ${ASKING}|${ASKING}(?: \w+){0,3}? too (?:many|much|often|fast|frequent(?:ly)?|quickly|high)|flood(?:ing)?\b`
const BAN = String.raw`\b(?:blocked|banned|blacklisted|suspended|barred|denied|refused|not allowed|limited|restricted|disabled|throttled)`
/** What has happened to us, which outweighs an absence in the same reply. */
const THROTTLED = any(
  String.raw`\b(?:limits?|quota|rate|threshold|maximum|allowance)\b.{0,60}\b(?:exceeded|reached|exhausted|surpassed|used up|hit\b)`,
  String.raw`\b(?:queries|requests|connections|lookups) exceeded`,
  String.raw`\b(?:exceeded|reached|hit|over|exhausted|used up) (?:\w+ ){0,4}?(?:limit|quota|rate|threshold|maximum|allowance|allowed|permitted)\b`,
  String.raw`${BAN}\b.{0,60}\b(?:due to|because|for|after|:) ?.{0,30}(?:${TOO_MUCH}|abuse\b(?!@)|over-?use|rate.?limit|volume of|(?:mining|harvesting|scraping)$)`,
  String.raw`\b(?:unavailable|busy|cannot process|overloaded)\b.{0,30}\b(?:due to|because of)\b.{0,30}\b(?:large|high|heavy|excessive) (?:\w+ of )?(?:${ASKING}|load)`,
  String.raw`\byou(?:r \w+)?(?: address)?(?: @)?(?: have| has| are| is|'ve|'re)(?: been| being)? (?:temporarily ${BAN}|rate.?limited|throttled)`,
  String.raw`\byou(?: have| are|'ve|'re)? (?:\w+ ){0,3}?(?:${TOO_MUCH})`,
  String.raw`^(?:error )?(?:${TOO_MUCH})(?: (?:from|detected|in|per)\b.*)?$`,
)
/** Legal text has these words too, so they count only where nothing says that the name is absent. */
const MAYBE_THROTTLED = any(
  TOO_MUCH,
  String.raw`\bexcessive(?:ly\b| \w)|\btoo (?:many (?:\w+ )?(?:attempts|times)|fast|frequent|often|quickly)`,
  String.raw`\bexceed(?:s|ing)\b.{0,60}\b(?:limits?|quota|rate|threshold|allowance|maximum|allowed|permitted)\b`,
  String.raw`${BAN}\b.{0,80}\b(?:abusive|volume|rate\b|limits?\b|quota|mining|harvest|scraping|repeated|number of)`,
  String.raw`\bslow down|\bthrottl|^(?:\w+ ){0,2}rate.?limit|\btemporar(?:y|ily) (?:ban|block|blacklist)`,
)

const SERVICE = String.raw`\b(?:tlds?|top.level domains?|zones?|extension|suffix|registry|whois|service|server|port 43|domains)\b`
const ZONE = '(?:tlds?|top.level domains?|zones?|extension|suffix)'
const NOT_SERVED = any(
  String.raw`${SERVICE}.{0,50}\b(?:has|have|was|were|is|are)(?: now| been| being| permanently){0,2} (?:moved|migrated|transitioned|relocated|transferred)`,
  String.raw`${SERVICE}(?: @)? (?:moved|migrated)\b`,
  String.raw`${SERVICE}.{0,40}\b(?:is|are) now (?:served|operated|managed|hosted|handled|provided|available) (?:by|at|on|from|via)`,
  String.raw`\b${ZONE}\b.{0,30}\b(?:not|no longer) (?:\w+ )?(?:supported|served|serviced|managed|handled|hosted|operated|recogni[sz]ed)`,
  String.raw`\b(?:not|no longer|n't) (?:\w+ ){0,4}?(?:serves?|supports?|manages?|handles?|hosts?|authoritative|responsible|records for)(?: \w+){0,3}? ${ZONE}`,
  String.raw`\b(?:unsupported|unknown) ${ZONE}\b|\bnot (?:served|managed|handled|hosted) (?:here|by this)|\b(?:is|are) not authoritative for (?:this|that|the|@)`,
)
const RETIRED = any(
  String.raw`${SERVICE}.{0,50}\b(?:has|have|was|were|is|are)(?: now| been| permanently){0,2} (?:retired|discontinued|closed|shut down|decommissioned|terminated|deprecated|ceased|ended|sunset|switched off|turned off)`,
  String.raw`${SERVICE}.{0,40}\bno longer (?:\w+ )?(?:available|offered|provided|supported|operat|maintained|updated|in (?:use|service)|active)`,
)

/** A rule, a warning, a plan or a word about privacy, and not what has happened to the service or to us. */
const CONDITIONAL =
  /\b(?:if|may|might|could|will|shall|should|must|when|once|unless|agree\w*|reserves?|prevent|protect|avoid|includ\w+|subject to|who|(?:clients|users|those|addresses) that|which|in case|personal|contact|gdpr)\b/
const MONTH = /\bmay \d|\d\w* may\b/g
const AS_A_RULE =
  /\b(?:may|might|can|will|shall|are|is) (?:\w+ )?(?:be |result|lead|get |blocked|prohibited|forbidden|not permitted)/
const AS_A_STANDING_LIMIT =
  /(?<!your )\b(?:queries|requests|services?|server|access) (?:is|are) (?:rate[- ]?limited|throttled)/

/** One of these is in every sentence that the patterns above can match. */
export const TELLING =
  /reserved |[a-z] reserved|block|restricted|prohibited|premium|platinum|auction|dispute|pending|awaiting|queued|zone|unassign|unavail|not (?:available for|be) regist|too |excess|exceed|reach|exhaust|surpass|limit|quota|abus|flood|slow|throttl|used up|allowance|threshold|volume|mining|harvest|scraping|over-?use|busy|overload|banned|blacklist|repeated|moved|migrat|transition|transferred|relocat|tld|level domain|extension|suffix|longer| now |authoritative|not (?:served|managed|handled|hosted)|retired|discontin|closed|shut|decommis|terminated|deprecated|ceased|ended|sunset|ed off/i

const NAME_OR_ADDRESS = /["'[(]?(?:https?:\/\/\S*[^\s.]|[^\s"'[(]*[\p{L}\d]\.[\p{L}\d]\S*(?<![.,:;]))/gu

/** A limit on one query or its reply, which any client can run into at will. */
const OF_SIZE = /\b(?:length|characters|size|labels|results?|matches|too long)\b/i
const OF_RATE = /\b(?:rate|quota|per|daily|hourly|today|seconds?|minutes?|hours?|later|queries|requests|connections)\b/i

/** A sentence as the patterns read it: in lower case, with `@` for any name or address. */
export function toPlainSentence(text: string): string {
  return text
    .toLowerCase()
    .replace(NAME_OR_ADDRESS, '@')
    .replace(/\s+/g, ' ')
    .replace(/^(?:error|notice|notes?|warning)\b[\s:\d]*/, '')
}

export const isConditional = (text: string): boolean => CONDITIONAL.test(text.replace(MONTH, ''))

/** Whether a text that reads as a throttle is about the size of one query or its reply instead. */
export const isLimitOfSize = (text: string): boolean => OF_SIZE.test(text) && !OF_RATE.test(text)

function states(pattern: RegExp, sentence: string): boolean {
  const match = pattern.exec(sentence)
  if (!match) return false
  return !isConditional(sentence.slice(0, match.index + match[0].length))
}

/** The kind of thing that a sentence states. `@` stands in it for any name or address. */
export function kindStated(sentence: string): PhraseKind | undefined {
  if (states(THROTTLED, sentence)) return 'throttled'
  if (states(RETIRED, sentence)) return 'retired'
  if (states(NOT_SERVED, sentence)) return 'notServed'
  return STATE_OF_NAME.test(sentence) && !STILL_FREE.test(sentence) && !/\brights reserved/.test(sentence)
    ? 'reserved'
    : undefined
}

/** Whether a line says what is done to those who ask too much, and not that it was done to us. */
export const isRuleOfUse = (line: string): boolean => AS_A_RULE.test(line.toLowerCase())

/** `isAlone`: the reply has no other line, so this is no term of use. */
export function hintsAtThrottle(sentence: string, isAlone: boolean): boolean {
  if (!isAlone && AS_A_STANDING_LIMIT.test(sentence)) return false
  return states(MAYBE_THROTTLED, sentence) && !AS_A_RULE.test(sentence) && !/prohibited|forbidden/.test(sentence)
}

/** Whether a status, or what follows a name, is a state of an unregistered name. */
export function isUnregisteredState(word: string): boolean {
  return word.length < 200 && STATE_AS_STATUS.test(word.toLowerCase().replace(/[_-]/g, ' '))
}
