/** What a reply with no record says. */
import type { Failure } from '../../parser.js'
import { withoutAddresses, withoutMarks } from '../../values/legal-text.js'
import type { PhraseKind } from '../dialect/definition.js'
import type { Dialect } from '../dialect/dialect.js'
import { type PhraseMatch, rankOf } from '../dialect/phrases.js'
import type { Line } from '../layouts/tree.js'
import { type Utterance, utterancesOf, withEchoesJoined } from './own-words.js'
import { hintsAtThrottle, isRuleOfUse, isUnregisteredState, kindStated, TELLING } from './statements.js'
import { byWording, type Verdict } from './wordings.js'

const OUTCOMES: { [kind in PhraseKind]?: Failure['outcome'] } = {
  ...{ throttled: 'throttled', refused: 'refused', retired: 'retired', notServed: 'not-served' },
  ...{ unavailable: 'unavailable', invalid: 'invalid', reserved: 'reserved', notFound: 'not-found' },
  refusedIfAlone: 'refused',
}

const WAIT =
  /(?:grace period of|wait|replenished in|go away for|try again in|retry after|(?:banned|blocked) for) (\d{1,6}(?:\.\d+)?) (second|minute|hour)/i
const UNITS: Record<string, number> = { second: 1, minute: 60, hour: 3600 }
/** An error is never this far into a reply that has no record. */
const MAX_LINES = 400
const MAX_SENTENCE = 300
const NAME_OR_ADDRESS = /["'[(]?(?:https?:\/\/\S*[^\s.]|[^\s"'[(]*[\p{L}\d]\.[\p{L}\d]\S*(?<![.,:;]))/gu

/** Wrapped legal text has lines such as "reserved." and "available to", whole or cut. They decide nothing. */
function matchLine(
  { line, text }: Utterance,
  previous: Utterance | undefined,
  key: string,
  { phrases }: Dialect,
): PhraseMatch | undefined {
  const first = text.charCodeAt(0)
  const isOneWord = !text.includes(' ') && /^[!-^`-~]+$/.test(text)
  if (isOneWord || (first >= 0x61 && first <= 0x7a)) {
    // A sentence's last word belongs to it even across a blank line.
    const isParted = line.isAfterBreak && !/^[a-z]+\.$/.test(text)
    const before = isParted || !previous ? '' : previous.text
    const isWrapped = before.length > 50 && /^[a-z][^:]{12}|^[a-z][^:]*$/.test(text) && /[a-z,]/i.test(before.slice(-1))
    if (isWrapped && !text.includes(key)) return undefined
    const isEcho = isOneWord && text.toLowerCase().replace(/^\W+|\W+$/g, '') === key.toLowerCase().replace('*', '')
    if (isOneWord && (isEcho || line.isOpen || !(before === '' || before.endsWith(':')))) return undefined
  }
  // A status may stand in a comment, or among the legal text.
  const value =
    text.length < 200
      ? /^(?:domain |query )?(?:status|state|notes?|message|reason) ?: *(.+)/i.exec(text)?.[1]
      : undefined
  const match = (value && phrases.match(value, key)) || phrases.match(text, key)
  return match?.kind === 'throttled' && isRuleOfUse(text) && !phrases.isOwnThrottle(text) ? undefined : match
}

function matchValue(
  { text, kind, line }: Utterance,
  key: string,
  dialect: Dialect,
  isBare: boolean,
): PhraseMatch | undefined {
  const match = dialect.phrases.match(text, key)
  const isState = !match && isBare && kind === 'status' && !line.isOpen && isUnregisteredState(text)
  return isState ? { kind: 'reserved', isOfAnother: false } : match
}

/** The sentences of the paragraphs that may state something, each with the line that it starts on. */
function sentencesOf(said: Utterance[], key: string): [sentence: string, line: Line][] {
  const sentences: [string, Line][] = []
  const echo = key.includes('.') ? undefined : key.toLowerCase().replace('*', '')
  const add = (text: string, line: Line): void => {
    if (text.length > MAX_SENTENCE || !TELLING.test(text)) return
    const masked = text
      .toLowerCase()
      .replace(NAME_OR_ADDRESS, '@')
      .replace(/\s+/g, ' ')
      .replace(/^(?:error|notice|notes?|warning)\b[\s:\d]*/, '')
    sentences.push([
      echo
        ? masked
            .split(' ')
            .map((word) => (word.replace(/^\W+|\W+$/g, '') === echo ? '@' : word))
            .join(' ')
        : masked,
      line,
    ])
  }
  let open = ''
  let start: Line | undefined
  for (const { text, line, kind } of said) {
    const goesOn =
      open !== '' && kind === 'line' && !line.isAfterBreak && text !== '' && (open.length > 45 || /^[a-z]/.test(text))
    if (!goesOn && start) add(open, start)
    // A line that may start a sentence of its own is read both ways.
    if (goesOn && /^[A-Z]/.test(text) && !/[a-z,]$/.test(open)) add(text, line)
    const parts = (goesOn ? `${open.slice(0, MAX_SENTENCE + 1)} ${text}` : text).split(/[.!](?:\s+|$)/)
    if (!goesOn) start = line
    open = parts.pop() as string
    for (const part of parts) {
      add(part, start as Line)
      start = line
    }
  }
  if (start) add(open, start)
  return sentences
}

/** Too short to be legal text, which has the words of a throttle too. */
const isBrief = (said: Utterance[]): boolean =>
  said.reduce((length, { text }) => length + text.length, 0) <= MAX_SENTENCE

function waitOf(said: Utterance[]): number | undefined {
  for (const { text } of said) {
    const [, count, unit = ''] = WAIT.exec(text) ?? []
    if (count) return Math.max(1, Math.ceil(Number(count) * (UNITS[unit.toLowerCase()] ?? 1)))
  }
  return undefined
}

const messageOf = (line: Line): string =>
  withoutAddresses(withoutMarks(line.text.slice(0, 300)).replace(/\s\s+|\t/g, ' '))

/** The weightiest thing that the server says. */
function weigh(words: Utterance[], asked: string, dialect: Dialect, isBare: boolean): Verdict | undefined {
  if (words.length > 2 * MAX_LINES) return undefined
  const [said, key] = withEchoesJoined(words, asked)
  let best: Verdict | undefined
  const consider = (match: PhraseMatch | undefined, line: Line): void => {
    if (match && OUTCOMES[match.kind] && (!best || rankOf(match) < rankOf(best))) best = { ...match, line }
  }
  said.forEach((item, at) => {
    if (item.text === '') return
    consider(
      item.kind === 'line' ? matchLine(item, said[at - 1], key, dialect) : matchValue(item, key, dialect, isBare),
      item.line,
    )
  })
  if (!said.some(({ text }) => TELLING.test(text))) return best
  const isHintEnough = best ? best.kind === 'refused' || best.kind === 'unavailable' : isBrief(said)
  for (const [sentence, line] of sentencesOf(said, key)) {
    const kind = kindStated(sentence) ?? (isHintEnough && hintsAtThrottle(sentence) ? 'throttled' : undefined)
    if (kind && (kind !== 'reserved' || (isBare && !line.isOpen))) consider({ kind, isOfAnother: false }, line)
  }
  return best
}

/**
 * What a reply with no record says. Undefined if it says nothing that is known.
 * `isBare`: the reply has next to no data, so a word for a name's state cannot be about a record that was not read.
 */
export function readFailure(lines: Line[], key: string, dialect: Dialect, isBare: boolean): Failure | undefined {
  if (lines.length > MAX_LINES) return undefined
  const verdict = byWording(lines, key, dialect, isBare, weigh)
  if (!verdict) return undefined
  const outcome = verdict.isOfAnother ? 'other-object' : (OUTCOMES[verdict.kind] as Failure['outcome'])
  const message = messageOf(verdict.line)
  const retryAfter = outcome === 'throttled' ? waitOf(utterancesOf(lines)) : undefined
  return retryAfter ? { outcome, message, retryAfter } : { outcome, message }
}
