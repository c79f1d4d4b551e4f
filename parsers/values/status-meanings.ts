/** What a status in a registry's own words says. Any part of it that is not known makes it `unsure`. */

import type { OwnStatus, Status, StatusKind } from '../record.js'
import { fold } from './fold.js'
import { memo } from './memo.js'
import { CONTRARY, readWord, type StatusWord } from './status-words.js'

type Meanings = OwnStatus['meanings']

export type WordsByKind = { [kind in StatusKind]?: string[] }

/** Gives those of a record's status words that say more than a registered value. */
export type OwnStatusReader = (words: StatusWord[]) => OwnStatus[]

/** Words that mean the same at every registry that uses them. */
const COMMON: WordsByKind = {
  suspended: 'suspended|domain suspended|suspendido|suspendu|deactivated|hold|on hold|out of service'.split('|'),
  lapsing: ['expired', 'domain expired'],
  harmless: ['taken', 'busy'],
  unsure: ['frozen'],
}

const UNSURE: Meanings = ['unsure']
const MAX_LENGTH = 512
const MAX_PHRASE_WORDS = 12
const MAX_STATUSES = 32
const MAX_CACHED = 200

const URLS = /https?:\/\/\S+/g
/** What may follow a status to explain it. */
const ASIDE = /[():]| - /
const NOT_A_WORD = /[^\p{L}\p{N}]+/u

const isLock = (meaning: Meanings[number]): boolean => /prohibited$|^locked$/.test(meaning)

function byWord(kinds: WordsByKind): Map<string, StatusKind> {
  return new Map(
    Object.entries(kinds).flatMap(([kind, words = []]) => words.map((word) => [fold(word), kind as StatusKind])),
  )
}

const COMMON_KINDS = byWord(COMMON)

/** `statuses` holds the registry's words, folded. */
export function ownStatusReader(statuses: Map<string, Status[]>, ownKinds: WordsByKind = {}): OwnStatusReader {
  const own = byWord(ownKinds)

  /** Undefined if the phrase is not known. One that stands for no status says nothing until it is given a kind. */
  function ofPhrase(phrase: string): Meanings | undefined {
    const folded = fold(phrase)
    const [kind, given] = [own.get(folded) ?? COMMON_KINDS.get(folded), readWord(phrase, statuses).statuses]
    if (kind) return [kind, ...(given ?? [])]
    return given?.length === 0 ? UNSURE : given
  }

  /** Reads the longest known phrases from the left. A number is a date or a code. */
  function ofPart(part: string): { meanings: Meanings; isWhole: boolean } {
    const words = part.split(NOT_A_WORD).filter((word) => /\p{L}/u.test(word))
    const meanings: Meanings = []
    while (words.length > 0) {
      let count = Math.min(words.length, MAX_PHRASE_WORDS)
      let found = ofPhrase(words.slice(0, count).join(' '))
      while (!found && --count > 0) found = ofPhrase(words.slice(0, count).join(' '))
      if (!found) return { meanings: CONTRARY.test(words.join(' ')) ? [] : meanings, isWhole: false }
      meanings.push(...found)
      words.splice(0, count)
    }
    return { meanings, isWhole: true }
  }

  const ofWord = memo((word): Meanings => {
    const known = ofPhrase(word)
    if (known) return known
    const parts = word.replace(URLS, '').split(ASIDE).map(ofPart)
    const [first] = parts
    // Registries explain a lock in any words, and none of those makes it a danger.
    const isExplainedLock = first?.isWhole && first.meanings.length > 0 && first.meanings.every(isLock)
    const meanings = parts.flatMap((part) => part.meanings)
    const isSure = isExplainedLock || (meanings.length > 0 && parts.every(({ isWhole }) => isWhole))
    return isSure ? meanings : [...meanings, ...UNSURE]
  }, MAX_CACHED)

  return (words) => {
    const telling = words.filter(({ word, isExact }) => !isExact || (own.size > 0 && own.has(fold(word))))
    return [...new Set(telling.map(({ word }) => word))].slice(0, MAX_STATUSES + 1).map((word, index) => ({
      word,
      meanings: index < MAX_STATUSES && word.length <= MAX_LENGTH ? ofWord(word) : UNSURE,
    }))
  }
}
