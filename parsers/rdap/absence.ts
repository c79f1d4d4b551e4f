/** Whether a service's own word is that it has no such object, and whether a name is reserved and so not free. */
import { toFailure, weighLines } from '../messages/weigh.js'
import type { Failure, Query } from '../parser.js'
import { toLdhName } from '../values/names.js'
import { errorLines, errorMessage } from './error.js'
import { listOf, shortForm, textOf } from './json.js'
import type { Members } from './members.js'
import { servicesFor } from './services/index.js'

const RESERVED = new RegExp(
  [
    String.raw`(?:\b(?:domain|name|label)|\w\.[a-z][\w-]+)['"]? (?:is |has been |was )?(?:currently )?(?:reserved|blocked|restricted|prohibited)\b(?: or \w+)?`,
    String.raw`\b(?:reserved|blocked|restricted|prohibited) (?:domain|name|label|string)\b`,
    String.raw`\breserved by (?:the )?registry\b`,
    String.raw`\bcan ?not be registered\b`,
    '^reserved$',
  ].join('|'),
  'i',
)

/** These make it a denial or a mere possibility, or say it of the client. */
const DOUBT =
  /(?<![\w.-])(?:not (?:an? |been )?(?:reserved|blocked|restricted|prohibited)|no|never|n?or(?! restricted| reserved$)|may|might|could|if|unless|rights|your|you(?! requested)|client|access|requests?|quer(?:y|ies))(?![\w.-])/i
/** A framework's word that it has no handler for the URL, dressed as an RDAP error. */
const OF_URL =
  /\bno (?:such )?(?:route|handler|endpoint|static resource)|(?<![.-])\b(?:route|endpoint|page) .{0,80}not found|^cannot get\b/i
const MAX_SENTENCE = 300

/** Without these, the object says no more than that its name was asked for. */
function hasRegistration(members: Members): boolean {
  const isOfRecord = (event: unknown): boolean => !/database/i.test(shortForm(event))
  return members.has('handle', 'entities', 'nameservers') || listOf(members.peek('events')).some(isOfRecord)
}

/** For an answer of any status that is no RDAP error. */
export function reservationIn(members: Members, { type, key }: Query): Failure | undefined {
  if (type !== 'domain' || hasRegistration(members)) return undefined
  const words = servicesFor(key).map((service) => service.reservation?.(members.json))
  const message = words.find(Boolean) ?? listOf(members.peek('status')).find((status) => status === 'reserved')
  return message ? { outcome: 'reserved', message: shortForm(message) } : undefined
}

function saysReserved(lines: string[], { type, key }: Query): boolean {
  const phrases = [RESERVED, ...(type === 'domain' ? servicesFor(key) : []).flatMap(({ reserved }) => reserved ?? [])]
  return lines
    .flatMap((line) => line.split(/[.;!](?: |$)/))
    .some((text) => text.length <= MAX_SENTENCE && phrases.some((phrase) => phrase.test(text)) && !DOUBT.test(text))
}

/** The JSON of a 404. Notices are not read: they are the same legal text on every answer. */
export function readAbsence(members: Members, query: Query): Failure {
  const lines = errorLines(members)
  const message = errorMessage(members)
  const spots = lines.map((text) => ({ text, isAfterBreak: true, isUnterminated: false }))
  const best = weighLines(spots, query.key)
  // A number or a handle has many spellings, so only a name can be told from another.
  const isName = query.type === 'domain' || query.type === 'nameserver'
  const said = best && toFailure({ ...best, isOfAnother: best.isOfAnother && isName }, spots, query.key).outcome
  const code = textOf(members.peek('errorCode'))
  // RFC 9083 §6 has the code, but an error that lacks it may still be RDAP, and say the same in words.
  const isError =
    code === '404' || (code === '' && members.has('rdapConformance') && (said === 'not-found' || said === 'reserved'))
  const named = toLdhName(textOf(members.peek('ldhName'))) ?? query.key
  const unsure: Failure = { outcome: 'unsure-absence', message }
  const isOfUrl = lines.some((line) => OF_URL.test(line.toLowerCase().replaceAll(query.key.toLowerCase(), '@')))
  if (hasRegistration(members) || named !== query.key || isOfUrl) return unsure
  if (!isError) return (code === '' && reservationIn(members, query)) || unsure
  if (said && !['not-found', 'reserved', 'invalid'].includes(said)) return unsure
  return reservationIn(members, query) ?? { outcome: saysReserved(lines, query) ? 'reserved' : 'not-found', message }
}
