/** Whole-line phrases, matched word by word. */

import { toLdhName } from '../../values/names.js'
import { COMMON_PHRASES } from './common-phrases.js'
import { PHRASE_KINDS, type PhraseKind, type RegistryDefinition } from './definition.js'

export interface PhraseMatch {
  kind: PhraseKind
  /** The phrase names something other than the key. */
  isOfAnother: boolean
}

export interface Phrases {
  /** The weightiest phrase that the text is. A registry's own come before the common ones. */
  match(text: string, key: string): PhraseMatch | undefined
  /** Whether the text is one of the registry's own throttling phrases. */
  isOwnThrottle(text: string): boolean
  isClosing(text: string): boolean
}

interface Phrase {
  kind: PhraseKind
  words: string[]
}

/** Phrases by their longest word, so that a line is tried against few of them. */
type Index = Map<string, Phrase[]>

const MAX_LENGTH = 400
const ASCII_WORD = /[a-z\d]+(?:(?:\.|-+)[a-z\d]+)*/g
const WORD = /[\p{L}\p{N}\p{M}]+(?:(?:\.|-+)[\p{L}\p{N}\p{M}]+)*/gu
const PHRASE_WORD = new RegExp(`\\{\\}|\\*|${WORD.source}`, 'gu')

function wordsOf(text: string): string[] {
  if (text.length > MAX_LENGTH) return []
  return text.toLowerCase().match(/[^\t -~]/.test(text) ? WORD : ASCII_WORD) ?? []
}

/** `%ERROR:101: no entries found` says what `no entries found` does. */
function withoutErrorCode(words: string[]): string[] {
  let start = 0
  if (words[start] === 'error') start++
  if (words[start] === 'message') start++
  if (/^\d+$/.test(words[start] ?? '')) start++
  return start > 0 ? words.slice(start) : words
}

function indexOf(phrasesOf: (kind: PhraseKind) => string[] | undefined): Index {
  const index: Index = new Map()
  for (const kind of PHRASE_KINDS) {
    for (const text of phrasesOf(kind) ?? []) {
      const words = text.toLowerCase().match(PHRASE_WORD) ?? []
      const [longest] = words.filter((word) => word !== '*' && word !== '{}').sort((a, b) => b.length - a.length)
      if (longest) index.set(longest, [...(index.get(longest) ?? []), { kind, words }])
    }
  }
  return index
}

/** The word in the key's place, '' if the phrase has none, or undefined if the words are not the phrase. */
function namedIn(phrase: string[], words: string[]): string | undefined {
  let named = ''
  let star = -1
  let resume = 0
  let at = 0
  for (let i = 0; i < words.length; ) {
    if (phrase[at] === '*') {
      star = at++
      resume = i
    } else if (phrase[at] === '{}' || phrase[at] === words[i]) {
      if (phrase[at++] === '{}') named = words[i] as string
      i++
    } else if (star >= 0) {
      at = star + 1
      i = ++resume
    } else return undefined
  }
  while (phrase[at] === '*') at++
  return at === phrase.length ? named : undefined
}

/** A name may be echoed without its zone, and a search's echo lacks what follows the wildcard. */
function isKey(named: string, key: string): boolean {
  const asked = key.toLowerCase()
  const star = asked.indexOf('*')
  if (star >= 0) return named === wordsOf(asked.slice(0, star))[0]
  return named === asked || toLdhName(named) === asked || named === asked.replace(/\.[^.]+$/, '')
}

/** Lower for the match that wins. */
export const rankOf = ({ kind, isOfAnother }: PhraseMatch): number =>
  PHRASE_KINDS.indexOf(kind) * 2 + (isOfAnother ? 0 : 1)

function matchIn(index: Index, words: string[], key: string): PhraseMatch | undefined {
  if (index.size === 0) return undefined
  let best: PhraseMatch | undefined
  for (const word of words) {
    for (const phrase of index.get(word) ?? NONE) {
      const named = namedIn(phrase.words, words)
      if (named === undefined) continue
      const match = { kind: phrase.kind, isOfAnother: named !== '' && !isKey(named, key) }
      // A plain word in the key's place makes it another sentence: "service is available".
      if (match.isOfAnother && !/[.\d-]/.test(named)) continue
      if (!best || rankOf(match) < rankOf(best)) best = match
    }
  }
  return best
}

const NONE: Phrase[] = []

let common: Index | undefined

export function compilePhrases({ phrases = {}, closing = [] }: RegistryDefinition): Phrases {
  const own = indexOf((kind) => phrases[kind])
  const closings = closing.map((text) => text.toLowerCase().match(PHRASE_WORD) ?? [])
  return {
    match(text, key) {
      common ??= indexOf((kind) => COMMON_PHRASES[kind]?.split('|'))
      const words = wordsOf(text)
      const bare = withoutErrorCode(words)
      return (
        matchIn(own, words, key) ?? (bare === words ? undefined : matchIn(own, bare, key)) ?? matchIn(common, bare, key)
      )
    },
    isOwnThrottle: (text) => matchIn(own, wordsOf(text), '')?.kind === 'throttled',
    isClosing(text) {
      const words = wordsOf(text)
      return words.length > 0 && closings.some((phrase) => namedIn(phrase, words) !== undefined)
    },
  }
}
