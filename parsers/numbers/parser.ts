/** Makes a parser of what a number registry's file says. */
import { type Decoded, decodeReply, splitLines } from '../decode.js'
import type { Failure, Parser, Query, Reading, ReadOptions, Unsupported } from '../parser.js'
import { withoutEntities } from '../values/entities.js'
import { authorOf } from './author.js'
import { MAX_LINES } from './common/limits.js'
import { CUT_SHORT, type Reply } from './common/reply.js'
import type { NumberRegistry } from './registries/registry.js'

/** LACNIC and registro.br print the asker's address in a comment, and RIPE's server does in a refusal. */
const OWN_ADDRESS =
  /^([%#].{0,200}?(?:\bIP(?: Client)?:|denied for|(?:from|your) (?:host|IP(?: address)?)) {0,8}\[?)[\da-f]*[.:\d][\da-f.:]*/gim

/** A key is one word, or for a name several. A word that began with punctuation could be a flag or an operator. */
const WORD = /^[\w:][\w.:/*-]*$/
const NAME = /^[\p{L}\p{N}][^\s\p{C}]*(?: [\p{L}\p{N}][^\s\p{C}]*)*$/u

function isSafe(query: Query): boolean {
  if (query.key.length > 255) return false
  if (query.type !== 'search') return WORD.test(query.key) && !query.key.includes('*')
  return (query.search === 'entities?fn' ? NAME : WORD).test(query.key)
}

/** A refusal may name the address that was asked for instead, which is `key`. */
function decodeMasked(bytes: Uint8Array, { encoding }: NumberRegistry, key?: string): Decoded {
  const { text, isGuessed } = decodeReply(bytes, encoding)
  const mask = (whole: string, lead: string): string =>
    lead.includes('denied for') && whole === lead + key?.split('/')[0] ? whole : `${lead}(withheld)`
  return { text: text.replace(OWN_ADDRESS, mask), isGuessed }
}

interface Asking {
  registry: NumberRegistry
  key: string
  line: string
  /** Hears of each reply whose encoding is a guess, once it is read. */
  onGuess(): void
}

/** Opens a reply, and those of its follow-ups. */
function withReply<T>(
  bytes: Uint8Array,
  options: ReadOptions | undefined,
  asking: Asking,
  read: (reply: Reply) => T,
): T | Failure {
  const { text, isGuessed } = decodeMasked(bytes, asking.registry, asking.key)
  const lines = splitLines(withoutEntities(text))
  if (lines.length > MAX_LINES) return { outcome: 'too-many-lines' }
  const used = new Uint8Array(lines.length)
  const result = read({
    text,
    lines,
    trace(line, owner, field, value) {
      used[line] = 1
      options?.trace?.(line, owner, field, value)
    },
    isUsed: (line) => used[line] === 1,
    endUnsure: options?.endUnsure === true,
    key: asking.key,
    asked: asking.line,
    timeZone: asking.registry.timeZone,
    followUp(rest, merge) {
      // The prefix is that of the server asked, which need not be the reply's author.
      const line = (asking.registry.prefix ?? '') + rest
      return { line, merge: (next, how) => withReply(next, how, { ...asking, line }, merge) ?? [] }
    },
  })
  if (isGuessed) asking.onGuess()
  return result
}

function lineFor(registry: NumberRegistry, query: Query): string | Unsupported {
  if (!isSafe(query)) return { unsupported: 'pattern', possible: 'Each word must begin with a letter or a digit.' }
  const line = registry.request(query) ?? { unsupported: 'type', possible: registry.possible }
  return typeof line === 'string' ? (registry.prefix ?? '') + line : line
}

/** What a reading is worth where its line may have asked for less than the query means. */
function narrowed(reading: Reading, unsearched: string | undefined): Reading {
  // An empty list that is incomplete proves nothing.
  if (reading.outcome === 'results' && reading.truncated === 'cut' && reading.records.length === 0) return CUT_SHORT
  if (!unsearched) return reading
  // Other objects come where a handle is also a word of their names.
  if (reading.outcome === 'not-found' || reading.outcome === 'other-object')
    return { outcome: 'results', records: [], terms: [], truncated: 'limit', unsearched }
  return reading.outcome === 'results' && !reading.truncated ? { ...reading, truncated: 'limit', unsearched } : reading
}

/** `all` are the registries whose replies this one may pass on. */
export function toParser(registry: NumberRegistry, all: NumberRegistry[]): Parser {
  return {
    decode: (bytes) => decodeMasked(bytes, registry).text,

    request: (query) => lineFor(registry, query),

    read(bytes, query, options) {
      const sent = options?.formerLine ?? lineFor(registry, query)
      const line = typeof sent === 'string' ? sent : ''
      let reading: Reading | undefined
      const onGuess = (): void => {
        if (reading && 'terms' in reading) reading.isEncodingGuessed = true
      }
      return withReply(bytes, options, { registry, key: query.key, line, onGuess }, (reply) => {
        reading = narrowed(authorOf(reply, registry, all).layout.read(reply, query), registry.narrows?.(query, line))
        return reading
      })
    },
  }
}
