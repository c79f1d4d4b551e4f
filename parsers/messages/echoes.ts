/** The query as a server repeats it. A client chooses those words, so they must never pass for the server's own. */
import { toUnicodeName } from '../values/names.js'
import type { ServerMessage } from './kinds.js'

const TOKEN = /[a-z\d]+/gi
const BEYOND_ASCII = /[^\0-\x7f]/
/** What makes a handle or a name's pattern more than one word of a phrase. */
const PARTS_WORDS = /[ _:]|\.[.-]|-\./
/** Words that can make a throttle of a sentence by themselves. */
const TELLING_ALONE = /flood|abuse|overuse|rate.?limit/
/** Is no word of any phrase, and reads as a name in a sentence. */
const MASK = 'x.x'

export const escaped = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')

function replaced(said: ServerMessage[], echo: RegExp, by: (echo: string) => string): ServerMessage[] {
  return said.map((item) => ({ ...item, text: item.text.replace(echo, by) }))
}

/** Makes one word of each whole echo of the key, so that it cannot be read as a phrase, and returns the key as that word. */
export function withEchoesJoined(said: ServerMessage[], key: string): [said: ServerMessage[], key: string] {
  if (PARTS_WORDS.test(key)) {
    const join = (text: string): string => text.replace(/[^\p{L}\p{N}*]+/gu, '-')
    const start = (key.split('*')[0] as string).trim()
    // A server may respace a person's name and change its punctuation.
    const echo = key.includes(' ') ? start.replace(/[^\p{L}\p{N} ]/gu, '.').replace(/ +/g, '\\s+') : escaped(start)
    return [replaced(said, new RegExp(echo, 'giu'), join), join(key)]
  }
  // A U-label may hold symbols, which part words.
  const unicode = key.includes('xn--') && said.some(({ text }) => BEYOND_ASCII.test(text)) && toUnicodeName(key)
  return [unicode ? replaced(said, new RegExp(escaped(unicode), 'giu'), () => key) : said, key]
}

/** The words of a key, to find them in an echo that was cut, split or badly encoded. */
export class KeyWords {
  private readonly words = new Set<string>()
  /** Each two neighbours, and whether an echo may have a space between them. */
  private readonly pairs = new Map<string, boolean>()

  constructor(key: string) {
    for (const form of [key.toLowerCase(), toUnicodeName(key) ?? '']) {
      const parts = form.split(/([^a-z\d]+)/)
      for (let at = 0; at < parts.length; at += 2) {
        const pair = `${parts[at]} ${parts[at + 2]}`
        this.words.add(parts[at] as string)
        if (at + 2 < parts.length && !this.pairs.get(pair)) this.pairs.set(pair, /[^!-~]/.test(parts[at + 1] as string))
      }
    }
  }

  /** The text without any run of the key's words. Most single words stay, or limit.example could hide a real throttle. */
  withoutRuns(text: string): string {
    let kept = ''
    let from = 0
    let last = { word: '', start: 0, end: 0 }
    for (const { 0: token, index: start } of text.matchAll(TOKEN)) {
      const next = { word: token.toLowerCase(), start, end: start + token.length }
      const maySpace = last.word === '' ? undefined : this.pairs.get(`${last.word} ${next.word}`)
      if (maySpace || (maySpace === false && !/[ \t]/.test(text.slice(last.end, start)))) {
        if (from <= last.start) kept += text.slice(from, last.start) + MASK
        from = next.end
      } else if (this.words.has(next.word) && TELLING_ALONE.test(next.word)) {
        kept += text.slice(from, start) + MASK
        from = next.end
      }
      last = next
    }
    return kept + text.slice(from)
  }

  /** The text without any of the key's words. */
  withoutWords(text: string): string {
    return text.replace(TOKEN, (token) => (this.words.has(token.toLowerCase()) ? MASK : token))
  }
}
