/** What a server says in place of a record. Domain registries, number registries and RDAP errors are all read here. */
import type { Failure } from '../parser.js'
import { withoutAddresses, withoutMarks } from '../values/legal-text.js'
import { BAN_WORDS, statesBan } from './bans.js'
import { KeyWords, withEchoesJoined } from './echoes.js'
import type { PhraseKind, ServerMessage, Spot } from './kinds.js'
import { compilePhrases, type PhraseMatch, type Phrases, rankOf } from './phrases.js'
import {
  hintsAtThrottle,
  isLimitOfSize,
  isRuleOfUse,
  isUnregisteredState,
  kindStated,
  TELLING,
  toPlainSentence,
} from './statements.js'
import { statedWait } from './waits.js'

export interface LineMatch extends PhraseMatch {
  /** The line that decided it. */
  line: Spot
}

export interface Circumstances {
  /** The reply has next to no data, so a word for a name's state cannot be about a record that was not read. */
  isBare?: boolean
  /** Whether a mere hint at a throttle counts. By default it does in a brief reply that says nothing else. */
  heedsHints?: boolean
  /** The caller has taken out the echoes of the key, and answers for any that are left. */
  hasNoEcho?: boolean
}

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

/** An error is never this far into a reply that has no record. */
export const MAX_LINES = 400
const MAX_SENTENCE = 300
const ENDLESS_SECONDS = 366 * 86_400

/** Wrapped legal text has lines such as "reserved." and "available to", whole or cut. They decide nothing. */
function matchLine(
  { line, text }: ServerMessage,
  previous: ServerMessage | undefined,
  key: string,
  phrases: Phrases,
): PhraseMatch | undefined {
  const first = text.charCodeAt(0)
  const isOneWord = !text.includes(' ') && /^[!-^`-~]+$/.test(text)
  if (isOneWord || (first >= 0x61 && first <= 0x7a)) {
    // A sentence's last word belongs to it even across a blank line.
    const isParted = line.isAfterBreak && !/^[a-z]+\.$/.test(text)
    const before = isParted || !previous || previous.text === '<pre>' ? '' : previous.text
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
  phrases: Phrases,
  isBare: boolean,
): PhraseMatch | undefined {
  const match = phrases.match(text, key)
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
function sentencesOf(said: ServerMessage[]): [sentence: string, line: Spot][] {
  const sentences: [string, Spot][] = []
  const add = (text: string, line: Spot): void => {
    if (text.length <= MAX_SENTENCE && mayState(text)) sentences.push([text, line])
  }
  let open = ''
  let start: Spot | undefined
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
      add(part, start as Spot)
      start = line
    }
  }
  if (start) add(open, start)
  return sentences
}

/** Too short to be legal text, which has the words of a throttle too. */
const isBrief = (said: ServerMessage[]): boolean =>
  said.reduce((length, { text }) => length + text.length, 0) <= MAX_SENTENCE

const messageOf = (line: Spot): string =>
  withoutAddresses(withoutMarks(line.text.slice(0, 300)).replace(/\s\s+|\t/g, ' '))

const asMatch = (kind: PhraseKind | undefined): PhraseMatch | undefined => kind && { kind, isOfAnother: false }

/** The weightiest thing that the server says. */
export function weigh(
  words: ServerMessage[],
  asked: string,
  phrases: Phrases,
  { isBare = false, heedsHints, hasNoEcho }: Circumstances = {},
): LineMatch | undefined {
  if (words.length > 2 * MAX_LINES) return undefined
  const [said, key] = hasNoEcho ? [words, asked] : withEchoesJoined(words, asked)
  let best: LineMatch | undefined
  let keyWords: KeyWords | undefined
  /** Lines that read as a throttle or a ban only with words that the client chose. */
  const doubted: Spot[] = []
  const consider = (
    text: string,
    line: Spot,
    read: (text: string) => PhraseMatch | undefined,
    without: 'withoutRuns' | 'withoutWords' = 'withoutRuns',
  ): LineMatch | undefined => {
    let match = read(text)
    if (match && PAUSING.includes(match.kind)) {
      keyWords ??= new KeyWords(hasNoEcho ? '' : asked)
      const own = keyWords[without](text)
      if (own !== text && read(own)?.kind !== match.kind) return void doubted.push(line)
      if (match.kind === 'throttled' && isLimitOfSize(own) && !phrases.isOwn('throttled', own))
        match = asMatch('refused')
    }
    const found = match && OUTCOMES[match.kind] ? { ...match, line } : undefined
    if (found && (!best || rankOf(found) < rankOf(best))) best = found
    return found
  }
  said.forEach((item, at) => {
    if (item.text === '') return
    consider(item.text, item.line, (text) => {
      const heard = text === item.text ? item : { ...item, text }
      return item.kind === 'line'
        ? matchLine(heard, said[at - 1], key, phrases)
        : matchValue(heard, key, phrases, isBare)
    })
  })
  const byPhrase = best
  const refusal = byPhrase?.kind === 'refused' ? byPhrase.line : undefined
  const isHintEnough =
    heedsHints ?? (byPhrase ? ['banned', 'refused', 'unavailable'].includes(byPhrase.kind) : isBrief(said))
  let forGood: LineMatch | undefined
  // A definition that calls a line the refusal of one query has the last word on it.
  const mayBeBan = !said.some(({ line, text }) => line === refusal && phrases.isOwn('refused', text, key))
  for (const [sentence, line] of said.some(({ text }) => mayState(text)) ? sentencesOf(said) : []) {
    if (TELLING.test(sentence)) {
      consider(sentence, line, (text) => {
        const kind = kindStated(toPlain(text, key))
        return kind === 'reserved' && (!isBare || line.isUnterminated) ? undefined : asMatch(kind)
      })
      const hint = (text: string): PhraseMatch | undefined => {
        const plain = toPlain(text, key)
        return hintsAtThrottle(plain, said.length === 1) && !kindStated(plain) ? asMatch('throttled') : undefined
      }
      if (isHintEnough) consider(sentence, line, hint, 'withoutWords')
    }
    const mayBeTerms = line !== refusal && !(isHintEnough && isBrief(said))
    const ban = (text: string): PhraseMatch | undefined =>
      statesBan(text, asked, mayBeTerms) ? asMatch('banned') : undefined
    const without = ADDRESSES_US.test(sentence) ? 'withoutRuns' : 'withoutWords'
    const banned = mayBeBan ? consider(sentence, line, ban, without) : undefined
    // A ban for good may give overuse as its reason, but no wait ends it.
    if (banned && /\bpermanent/i.test(sentence)) forGood ??= banned
  }
  // Such a line may have been the server's own after all, and then an absence on another line proves nothing.
  const isDoubted = best && ABSENCES.includes(best.kind) && doubted.some((line) => line !== best?.line)
  return forGood ?? (isDoubted ? undefined : best)
}

/** `lines` are all that the server said, of which any may state a wait. */
export function toFailure({ kind, isOfAnother, line }: LineMatch, lines: Spot[], key: string): Failure {
  const outcome = isOfAnother ? 'other-object' : (OUTCOMES[kind] as Failure['outcome'])
  const failure: Failure = { outcome, message: messageOf(line) }
  if (kind === 'banned') failure.isBan = true
  return PAUSING.includes(kind) ? withStatedWait(failure, lines, key) : failure
}

/** A server that will not be asked again for years has closed. */
export function withStatedWait(failure: Failure, lines: Spot[], key: string): Failure {
  const retryAfter = statedWait(lines.map(({ text }) => withoutMarks(text)).join(' '), key)
  if (!retryAfter) return failure
  return retryAfter > ENDLESS_SECONDS
    ? { ...failure, outcome: 'retired', isBan: true, retryAfter }
    : { ...failure, retryAfter }
}

let commonOnly: Phrases | undefined

/** For a server that has no phrases of its own, and no statuses. */
export function weighLines(lines: Spot[], key: string, circumstances?: Circumstances): LineMatch | undefined {
  commonOnly ??= compilePhrases()
  const said = lines.map((line): ServerMessage => ({ line, text: withoutMarks(line.text), kind: 'line' }))
  return weigh(said, key, commonOnly, circumstances)
}
