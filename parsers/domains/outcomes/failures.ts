/** What a reply with no record says. */
import type { Failure } from '../../parser.js'
import { withoutAddresses, withoutMarks } from '../../values/legal-text.js'
import type { PhraseKind } from '../dialect/definition.js'
import type { Dialect } from '../dialect/dialect.js'
import { type PhraseMatch, rankOf } from '../dialect/phrases.js'
import type { Line } from '../layouts/tree.js'
import { BAN_WORDS, statesBan } from './bans.js'
import { KeyWords, withEchoesJoined } from './echoes.js'
import { type ServerMessage, serverMessagesOf } from './own-words.js'
import {
  hintsAtThrottle,
  isLimitOfSize,
  isRuleOfUse,
  isUnregisteredState,
  kindStated,
  TELLING,
  toPlainSentence,
} from './statements.js'
import { byWording, type LineMatch } from './wordings.js'

const OUTCOMES: { [kind in PhraseKind]?: Failure['outcome'] } = {
  ...{ throttled: 'throttled', refused: 'refused', retired: 'retired', notServed: 'not-served' },
  ...{ unavailable: 'unavailable', invalid: 'invalid', reserved: 'reserved', notFound: 'not-found' },
  ...{ banned: 'refused', bannedIfAlone: 'refused', refusedIfAlone: 'refused' },
}
/** These pause the registry for every client. */
const PAUSING: PhraseKind[] = ['throttled', 'banned']
/** Without these, the "client" of "client is blocked" may be the name that was asked for. */
const ADDRESSES_US = /\b(?:your|this|you are|you have)\b/i
const ABSENCES: PhraseKind[] = ['notFound', 'reserved']

const WAIT =
  /(?:grace period of|wait|replenished in|go away for|try again in|retry after|(?:banned|blocked) for) (\d{1,6}(?:\.\d+)?) (second|minute|hour)/i
const UNITS: Record<string, number> = { second: 1, minute: 60, hour: 3600 }
/** An error is never this far into a reply that has no record. */
const MAX_LINES = 400
const MAX_SENTENCE = 300

/** Wrapped legal text has lines such as "reserved." and "available to", whole or cut. They decide nothing. */
function matchLine(
  { line, text }: ServerMessage,
  previous: ServerMessage | undefined,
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
    if (isOneWord && (isEcho || line.isUnterminated || !(before === '' || before.endsWith(':')))) return undefined
  }
  // A status may stand in a comment, or among the legal text.
  const value =
    text.length < 200
      ? /^(?:domain |query )?(?:status|state|notes?|message|reason) ?: *(.+)/i.exec(text)?.[1]
      : undefined
  const match = (value && phrases.match(value, key)) || phrases.match(text, key)
  return match?.kind === 'throttled' && isRuleOfUse(text) && !phrases.isOwn('throttled', text) ? undefined : match
}

function matchValue(
  { text, kind, line }: ServerMessage,
  key: string,
  dialect: Dialect,
  isBare: boolean,
): PhraseMatch | undefined {
  const match = dialect.phrases.match(text, key)
  const isState = !match && isBare && kind === 'status' && !line.isUnterminated && isUnregisteredState(text)
  return isState ? { kind: 'reserved', isOfAnother: false } : match
}

const mayState = (text: string): boolean => TELLING.test(text) || BAN_WORDS.test(text)

/** A key with no dot is not taken for a name, so it is masked as a word. */
function toPlain(sentence: string, key: string): string {
  const plain = toPlainSentence(sentence)
  if (key.includes('.')) return plain
  const echo = key.toLowerCase().replace('*', '')
  return plain
    .split(' ')
    .map((word) => (word.replace(/^\W+|\W+$/g, '') === echo ? '@' : word))
    .join(' ')
}

/** The sentences of the paragraphs that may state something, each with the line that it starts on. */
function sentencesOf(said: ServerMessage[]): [sentence: string, line: Line][] {
  const sentences: [string, Line][] = []
  const add = (text: string, line: Line): void => {
    if (text.length <= MAX_SENTENCE && mayState(text)) sentences.push([text, line])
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
const isBrief = (said: ServerMessage[]): boolean =>
  said.reduce((length, { text }) => length + text.length, 0) <= MAX_SENTENCE

function waitOf(said: ServerMessage[], key: string): number | undefined {
  for (const { text } of said) {
    const [, count, unit = ''] = (WAIT.test(text) && WAIT.exec(new KeyWords(key).withoutRuns(text))) || []
    if (count) return Math.max(1, Math.ceil(Number(count) * (UNITS[unit.toLowerCase()] ?? 1)))
  }
  return undefined
}

const messageOf = (line: Line): string =>
  withoutAddresses(withoutMarks(line.text.slice(0, 300)).replace(/\s\s+|\t/g, ' '))

const asMatch = (kind: PhraseKind | undefined): PhraseMatch | undefined => kind && { kind, isOfAnother: false }

/** The weightiest thing that the server says. */
function weigh(words: ServerMessage[], asked: string, dialect: Dialect, isBare: boolean): LineMatch | undefined {
  if (words.length > 2 * MAX_LINES) return undefined
  const [said, key] = withEchoesJoined(words, asked)
  let best: LineMatch | undefined
  let keyWords: KeyWords | undefined
  /** Lines that read as a throttle or a ban only with words that the client chose. */
  const doubted: Line[] = []
  const consider = (
    text: string,
    line: Line,
    read: (text: string) => PhraseMatch | undefined,
    without: 'withoutRuns' | 'withoutWords' = 'withoutRuns',
  ): void => {
    let match = read(text)
    if (match && PAUSING.includes(match.kind)) {
      keyWords ??= new KeyWords(asked)
      const own = keyWords[without](text)
      if (own !== text && read(own)?.kind !== match.kind) return void doubted.push(line)
      if (match.kind === 'throttled' && isLimitOfSize(own) && !dialect.phrases.isOwn('throttled', own))
        match = asMatch('refused')
    }
    if (match && OUTCOMES[match.kind] && (!best || rankOf(match) < rankOf(best))) best = { ...match, line }
  }
  said.forEach((item, at) => {
    if (item.text === '') return
    consider(item.text, item.line, (text) => {
      const heard = text === item.text ? item : { ...item, text }
      return item.kind === 'line'
        ? matchLine(heard, said[at - 1], key, dialect)
        : matchValue(heard, key, dialect, isBare)
    })
  })
  const byPhrase = best
  const refusal = byPhrase?.kind === 'refused' ? byPhrase.line : undefined
  const isHintEnough = byPhrase ? ['banned', 'refused', 'unavailable'].includes(byPhrase.kind) : isBrief(said)
  // A definition that calls a line the refusal of one query has the last word on it.
  const mayBeBan = !said.some(({ line, text }) => line === refusal && dialect.phrases.isOwn('refused', text, key))
  for (const [sentence, line] of said.some(({ text }) => mayState(text)) ? sentencesOf(said) : []) {
    if (TELLING.test(sentence)) {
      consider(sentence, line, (text) => {
        const kind = kindStated(toPlain(text, key))
        return kind === 'reserved' && (!isBare || line.isUnterminated) ? undefined : asMatch(kind)
      })
      const hint = (text: string): PhraseMatch | undefined => {
        const plain = toPlain(text, key)
        return hintsAtThrottle(plain) && !kindStated(plain) ? asMatch('throttled') : undefined
      }
      if (isHintEnough) consider(sentence, line, hint, 'withoutWords')
    }
    const mayBeTerms = line !== refusal && !(isHintEnough && isBrief(said))
    const ban = (text: string): PhraseMatch | undefined =>
      statesBan(text, asked, mayBeTerms) ? asMatch('banned') : undefined
    if (mayBeBan) consider(sentence, line, ban, ADDRESSES_US.test(sentence) ? 'withoutRuns' : 'withoutWords')
  }
  // Such a line may have been the server's own after all, and then an absence on another line proves nothing.
  return best && ABSENCES.includes(best.kind) && doubted.some((line) => line !== best?.line) ? undefined : best
}

/** Whether nothing answers the query after a registry's opening text: no echo, no field, and no text below a rule. */
function isAlone(said: ServerMessage[], key: string): boolean {
  const keyWords = new KeyWords(key)
  const start = said.findIndex(({ text }) => text !== '')
  const isBelowRule = (at: number): boolean => at > start && said[at - 1]?.text === ''
  return said.every(
    ({ text, kind, line }, at) =>
      text === '' ||
      (kind === 'line' && !line.isUnterminated && !isBelowRule(at) && keyWords.withoutRuns(text) === text),
  )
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
  const failure: Failure = { outcome, message }
  if (outcome !== 'throttled' && outcome !== 'refused') return failure
  const said = serverMessagesOf(lines)
  if (verdict.kind === 'banned' || (verdict.kind === 'bannedIfAlone' && isAlone(said, key))) failure.isBan = true
  const retryAfter = outcome === 'throttled' || failure.isBan ? waitOf(said, key) : undefined
  return retryAfter ? { ...failure, retryAfter } : failure
}
