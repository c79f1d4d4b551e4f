/**
 * Tells a refusal of the client from a refusal of one query. A ban pauses the registry for everyone, so a sentence is
 * one only if it names the client and sets no narrower scope.
 */
import { contains, parsePrefix } from '../values/ip.js'
import { addressesIn, withoutAddresses } from '../values/legal-text.js'
import { isConditional, toPlainSentence } from './statements.js'

const ADDRESS = String.raw`\(?\[address\]\)?`
const IP = '(?:(?:source|client|remote) )?ip(?:v[46])?(?: address| range)?'
const YOURS = `your (?:${IP}|address|host|network|subnet|client|connections?|(?:whois )?access)`
const CLIENT = `(?:${YOURS}|(?:this |the )?client(?: ip| address| host)*)(?: ${ADDRESS}| @)?`
/** In a search by address, these may be the address that was asked for. */
const ANY_ADDRESS = `(?:(?:this |the )?(?:${IP}(?: used(?: \\w+){0,4}? query)?(?: ${ADDRESS})?|(?:host|address) ${ADDRESS})|${ADDRESS})`

const BE = "(?:(?: is| are| has| have| was|'s|'re|'ve)(?: been| being| now| currently)*)?(?: permanently| temporarily)?"
const BANNED = '(?:banned|blocked|barred|(?:black|block|deny)-?listed)'
const NOT_ALLOWED = 'not (?:authori[sz]ed|allowed|permitted)'
const REFUSED = `(?:${BANNED}|${NOT_ALLOWED}|(?:denied|refused|rejected|revoked|suspended)(?: access)?|forbidden|unauthori[sz]ed|not (?:white|allow)-?listed|not (?:on|in) (?:the|our) (?:white|allow|access)[ -]?list)`
const ASKING = '(?:whois )?(?:requests|queries|look-?ups?|connections?|access|permission)'
const SERVICE = '(?:(?:this|the|our) )?(?:whois(?: server| service| database)?|server|service|database|port 43)'
const ALL_USE = `(?:to|from) (?:connect(?:ing)?(?: to ${SERVICE})?|(?:(?:use|using|access|accessing|query|querying) )?${SERVICE})`

const clause = (...forms: string[]): RegExp => new RegExp(`(?:^|[:,;-] )(?:sorry,? )?(?:${forms.join('|')})(?![\\w-])`)

const banOf = (client: string): RegExp =>
  clause(
    `${client}${BE} ${REFUSED}`,
    `${ASKING} (?:of|from|for|by) ${client}${BE} ${REFUSED}`,
    `${ASKING}${BE} ${REFUSED} (?:for|from|to) ${client}`,
    `(?:(?:permanently )?${BANNED}|unauthori[sz]ed) ${client}`,
  )

const OF_CLIENT = banOf(CLIENT)
const OF_ADDRESS = banOf(ANY_ADDRESS)
const OF_YOU = clause(
  `access${BE} (?<=(?:permanently|temporarily) )${REFUSED}`,
  `you${BE} ${BANNED}`,
  `you${BE} ${REFUSED}(?= ${ALL_USE})`,
)

/** What may follow a ban without narrowing it. */
const WHOLE_SCOPE = new RegExp(
  `^(?: ${ALL_USE}| (?:on|at|by) ${SERVICE}| for (?:\\w+ )?(?:abuse|misuse|violat.*|now|today|(?:second|minute|hour|day)s?))+\\b`,
)
const NARROWER = /^ (?:to|from|for|on|in|with|at|of|when|while|if|unless)\b/
const ONE_QUERY =
  /\b(?:this|that|these|such|requested) (?:\w+ )?(?:domain|name|quer|request|look|object|record|handle|kind|type|tld|zone)|\b(?:wildcard|flags?|options?|inverse|search(?:es)?|through|except|invalid)\b/

/** One of these is in every sentence that states a ban. */
export const BAN_WORDS =
  /banned|blocked|barred|list|authori[sz]ed|allowed|permitted|denied|re(?:fus|ject|vok)ed|suspended|forbidden/i

function states(pattern: RegExp, sentence: string): boolean {
  const match = pattern.exec(sentence)
  if (!match) return false
  const before = sentence.slice(0, match.index)
  const after = sentence.slice(match.index + match[0].length).replace(WHOLE_SCOPE, '')
  // "shop.example: access denied for your address" may be about that name alone.
  const isOfOneQuery =
    NARROWER.test(after) || ONE_QUERY.test(`${before} ${after}`) || /(?:^|for |domain )@/.test(before)
  return !isOfOneQuery && !isConditional(before)
}

/** The refusal of a query for an address may name that address, or a range that holds it. */
function isAddressOurs(text: string, key: string): boolean {
  const asked = parsePrefix(key)
  if (!asked) return true
  const [named, another] = addressesIn(text)
  if (named === undefined) return /\[address\](?!\/)/.test(text)
  const range =
    another === undefined && !text.includes('[address]') && !text.includes(`${named}/`) && parsePrefix(named)
  return !!range && !contains(asked, range)
}

/** `mayBeTerms`: the sentence may be legal text, which says what "you" are not allowed too. */
export function statesBan(text: string, key: string, mayBeTerms: boolean): boolean {
  if (!BAN_WORDS.test(text)) return false
  const sentence = toPlainSentence(withoutAddresses(text))
  return (
    states(OF_CLIENT, sentence) ||
    (isAddressOurs(text, key) && states(OF_ADDRESS, sentence)) ||
    (!mayBeTerms && states(OF_YOU, sentence))
  )
}
