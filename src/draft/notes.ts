/** What only the registry's operator can say: its phrases, its statuses and its queries. */
import { splitLines } from '../../parsers/decode.js'
import { withoutMarks } from '../../parsers/values/legal-text.js'
import { toUnicodeName } from '../../parsers/values/names.js'
import { readStatusWords } from '../../parsers/values/status-words.js'
import { type ReadReply, UNDECIDED } from './replies.js'
import { excerpt, isAskedFor } from './values.js'

const MAX_PHRASES = 3
const MAX_PHRASE_LENGTH = 200
const MAX_STATUSES = 20

const quoted = (texts: string[]): string => texts.map((text) => `"${text}"`).join(', ')

/** A reply's lines as phrases are written, with `{}` for what was asked. */
function phrasesOf({ text, query: { key } }: ReadReply): string[] {
  const forms = [key, toUnicodeName(key) ?? key].map((form) => form.replace(/[^\p{L}\p{N}-]/gu, '.'))
  const echo = new RegExp(`(?<![\\p{L}\\p{N}.-])(?:${forms.join('|')})(?![\\p{L}\\p{N}-]|\\.\\p{L})`, 'giu')
  return splitLines(text)
    .map((line) => excerpt(withoutMarks(line), MAX_PHRASE_LENGTH).replace(echo, '{}'))
    .filter((line) => /\p{L}/u.test(line))
}

function replyNote(reply: ReadReply, ofRecords: Set<string>): string {
  const { name, outcome, record, query } = reply
  if (outcome === 'empty') return `${name} is empty.`
  if (outcome === 'too-many-lines') return `${name} is left out, since it has more lines than the gateway reads.`
  const isNamed = reply.fields.some(({ values }) => values.some((value) => isAskedFor(value, query)))
  if (outcome === 'other-object' || (record && !isNamed))
    return `${name} does not seem to be about "${query.key}". The query is taken from the file's name, or from --query.`
  if (!UNDECIDED.includes(outcome)) return `${name} looks like a record, but reads as ${outcome}. Fill in its labels.`
  // A host's or a contact's record may be only a few lines.
  if (record === 'sure' || (record && query.type !== 'domain'))
    return `${name} is not understood until more of its labels are filled in.`
  const own = [...new Set(phrasesOf(reply))].filter((line) => !ofRecords.has(line)).slice(0, MAX_PHRASES)
  if (own.length === 0) return `${name} is not understood, and has no line that a record lacks.`
  const doubt = record ? 'is not understood. If it holds no record, list' : 'holds no record. List'
  return `phrases: ${name} ${doubt} the line that says why under notFound, reserved, throttled or another kind: ${quoted(own)}`
}

/** No reply is classed here, since a wrong `notFound` would call a registered name free. */
export function replyNotes(replies: ReadReply[]): string[] {
  const ofRecords = new Set(replies.filter(({ record }) => record === 'sure').flatMap(phrasesOf))
  const needsNote = ({ outcome, record }: ReadReply): boolean =>
    record ? outcome !== 'found' && outcome !== 'results' : UNDECIDED.includes(outcome) || outcome === 'too-many-lines'
  return replies.filter(needsNote).map((reply) => replyNote(reply, ofRecords))
}

export function absenceNotes(replies: ReadReply[]): string[] {
  const mayBeAbsence = ({ outcome, record }: ReadReply): boolean =>
    outcome === 'not-found' || (outcome === 'not-understood' && record !== 'sure')
  return replies.some(mayBeAbsence)
    ? []
    : ['phrases: save the reply for a free name too, to see that it is understood.']
}

export function closingNotes(records: ReadReply[]): string[] {
  const [last, another] = new Set(records.map((reply) => phrasesOf(reply).at(-1)))
  const isData = records.some(({ fields }) => fields.at(-1)?.values.some((value) => last?.endsWith(value)))
  if (records.length < 2 || last === undefined || another !== undefined || isData) return []
  return [`closing: each record ends with "${last}". If all do, list it, so that a reply cut short is noticed.`]
}

export function statusNotes(records: ReadReply[]): string[] {
  const unknown = records
    .flatMap(({ fields }) => fields.flatMap(({ meaning, values }) => (meaning?.field === 'status' ? values : [])))
    .flatMap((value) => readStatusWords(value, new Map()))
    .flatMap(({ word, statuses }) => (statuses ? [] : excerpt(word)))
  const words = [...new Set(unknown)].slice(0, MAX_STATUSES)
  return words.length > 0 ? [`statuses: say what these stand for: ${quoted(words)}`] : []
}

export function queryNotes(records: ReadReply[]): string[] {
  const kinds = new Set(records.map(({ query }) => (query.type === 'search' ? query.search : query.type)))
  kinds.delete('domain')
  const others = kinds.size > 0 ? ` Add the lines to send for ${[...kinds].join(', ')}.` : ''
  return [`queries: a reply does not show what was sent, so a domain is asked for by its bare name.${others}`]
}
