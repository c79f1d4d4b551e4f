/** Whole-line phrases, matched word by word. */

import { toLdhName } from '../values/names.js'
import { COMMON_PHRASES } from './common-phrases.js'
import { PHRASE_KINDS, type PhraseKind, type PhrasesByKind } from './kinds.js'

export interface PhraseMatch {
  kind: PhraseKind
  /** The phrase names something other than the key. */
  isOfAnother: boolean
}

export interface Phrases {
  /** The weightiest phrase that the text is. A registry's own come before the common ones. */
  match(text: string, key: string): PhraseMatch | undefined
  /** Whether the text is one of the registry's own phrases of that kind. */
  isOwn(kind: PhraseKind, text: string, key?: string): boolean
  isClosing(text: string): boolean
  hasOwnThrottles: boolean
  hasClosings: boolean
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

/** `No data found for the domain name shop.example` says what `No data found for shop.example` does. */
function withoutNoun(words: string[], key: string): string[] {
  const end = words.indexOf(key)
  let start = end
  while (/^(?:the|requested|domain|name|object|query)$/.test(words[start - 1] ?? '')) start--
  return start < end ? words.toSpliced(start, end - start) : []
}

const longestOf = (words: string[]): string | undefined =>
  words.filter((word) => word !== '*' && word !== '{}').sort((a, b) => b.length - a.length)[0]

function indexOf(phrasesOf: (kind: PhraseKind) => string[] | undefined): Index {
  const index: Index = new Map()
  for (const kind of PHRASE_KINDS) {
    for (const text of phrasesOf(kind) ?? []) {
      const words = text.toLowerCase().match(PHRASE_WORD) ?? []
      const longest = longestOf(words)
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
  const forms = [asked, asked.replace(/\.[^.]+$/, '')]
  return forms.includes(named) || forms.includes(toLdhName(named) ?? named)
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

/** A quick test that most lines fail: whether the text has the first words of one of these phrases. */
function gateOf(phrases: string[][]): RegExp {
  const starts = phrases.map((words) => {
    const first = words.findIndex((word) => word !== '*' && word !== '{}')
    const [word = '', next = '*'] = words.slice(first)
    const pair = next === '*' || next === '{}' ? word : `${word}[^a-z\\d]+${next}`
    return { pair, isAtStart: first === 0 }
  })
  const anyOf = (isAtStart: boolean): string =>
    [...new Set(starts.filter((start) => start.isAtStart === isAtStart).map(({ pair }) => pair))].join('|') || '(?!)'
  return new RegExp(`^[^a-z]*(?:error[^a-z]*)?(?:message[^a-z]*)?(?:${anyOf(true)})|${anyOf(false)}`)
}

const wordsIn = (index: Index): string[][] => [...index.values()].flat().map(({ words }) => words)

let common: { index: Index; gate: RegExp } | undefined

function commonPhrases(): { index: Index; gate: RegExp } {
  if (common) return common
  const index = indexOf((kind) => COMMON_PHRASES[kind]?.split('|'))
  common = { index, gate: gateOf(wordsIn(index)) }
  return common
}

export function compilePhrases(phrases: PhrasesByKind = {}, closing?: string[]): Phrases {
  const own = indexOf((kind) => phrases[kind])
  const ownGate = own.size > 0 ? gateOf(wordsIn(own)) : undefined
  const closings = (closing ?? []).map((text) => text.toLowerCase().match(PHRASE_WORD) ?? [])
  const anchors = closings.map((words) => longestOf(words) ?? '')
  return {
    match(text, key) {
      const { index, gate } = commonPhrases()
      const lowerCase = text.length > MAX_LENGTH ? '' : text.toLowerCase()
      const mayBeOwn = ownGate?.test(lowerCase)
      if (!mayBeOwn && !gate.test(lowerCase)) return undefined
      const words = wordsOf(lowerCase)
      const bare = withoutErrorCode(words)
      const ofOwn = mayBeOwn
        ? (matchIn(own, words, key) ?? (bare === words ? undefined : matchIn(own, bare, key)))
        : undefined
      return ofOwn ?? matchIn(index, bare, key) ?? matchIn(index, withoutNoun(bare, key), key)
    },
    isOwn(kind, text, key = '') {
      if (!ownGate?.test(text.toLowerCase())) return false
      const words = wordsOf(text)
      return (matchIn(own, words, key) ?? matchIn(own, withoutErrorCode(words), key))?.kind === kind
    },
    isClosing(text) {
      const lowerCase = text.length > MAX_LENGTH ? '' : text.toLowerCase()
      const words = anchors.some((word) => lowerCase.includes(word)) ? wordsOf(lowerCase) : []
      return words.length > 0 && closings.some((phrase) => namedIn(phrase, words) !== undefined)
    },
    hasOwnThrottles: (phrases.throttled?.length ?? 0) > 0,
    hasClosings: closing !== undefined,
  }
}
