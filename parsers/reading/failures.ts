/** What a reply with no record says. */
import type { PhraseKind } from '../definition.js'
import type { Line } from '../layouts/lines.js'
import { readPair } from '../layouts/pairs.js'
import { withoutAddresses, withoutMarks } from '../layouts/terms.js'
import type { Failure } from '../parser.js'
import type { Dialect } from './dialect.js'
import { type PhraseMatch, rankOf } from './phrases.js'

const OUTCOMES: { [kind in PhraseKind]?: Failure['outcome'] } = {
  ...{ throttled: 'throttled', refused: 'refused', retired: 'retired', unavailable: 'unavailable' },
  ...{ invalid: 'invalid', reserved: 'reserved', notFound: 'not-found', refusedIfAlone: 'refused' },
}

const WAIT =
  /(?:grace period of|wait|replenished in|go away for|try again in|retry after) (\d{1,6}(?:\.\d+)?) (second|minute|hour)/i
const UNITS: Record<string, number> = { second: 1, minute: 60, hour: 3600 }
/** An error is never this far into a reply that has no record. */
const MAX_LINES = 400

/** A status, or a note beside one, may be a single word. */
function matchValue(text: string, key: string, dialect: Dialect): PhraseMatch | undefined {
  const pair = readPair(text, dialect.labels, dialect.definition.layout ?? 'colons')
  const field = pair?.meaning?.field
  const isStatus = field === 'status' || field === 'remark' || (field === 'region' && /^state/i.test(text))
  return pair && isStatus ? dialect.phrases.match(pair.value, key) : undefined
}

/** Wrapped legal text has lines such as "reserved." and "available to", whole or cut. They decide nothing. */
function matchLine(line: Line, previous: Line | undefined, key: string, dialect: Dialect): PhraseMatch | undefined {
  const text = withoutMarks(line.text)
  if (text === '') return undefined
  // A sentence's last word belongs to it even across a blank line.
  const isParted = line.isAfterBreak && !/^[a-z]+\.$/.test(text)
  const before = isParted || !previous ? '' : withoutMarks(previous.text)
  const isWrapped = before.length > 50 && /^[a-z][^:]{12}|^[a-z][^:]*$/.test(text) && /[a-z,]/i.test(before.slice(-1))
  if (isWrapped && !text.includes(key)) return undefined
  const mayHaveLabel = text.length < 200 && (text.includes(':') || dialect.definition.layout !== undefined)
  const ofValue = mayHaveLabel ? matchValue(dialect.definition.layout ? line.text : text, key, dialect) : undefined
  if (ofValue) return ofValue
  const isOneWord = /^[!-^`-~]+$/.test(text)
  const startsParagraph = before === '' || before.endsWith(':')
  return isOneWord && (!startsParagraph || line.isOpen) ? undefined : dialect.phrases.match(text, key)
}

function waitOf(lines: Line[]): number | undefined {
  for (const { text } of lines) {
    const [, count, unit = ''] = WAIT.exec(text) ?? []
    if (count) return Math.max(1, Math.ceil(Number(count) * (UNITS[unit.toLowerCase()] ?? 1)))
  }
  return undefined
}

const messageOf = (line: Line): string => withoutAddresses(withoutMarks(line.text.slice(0, 300)).replace(/\s+/g, ' '))

/** The weightiest phrase in the reply decides. Undefined if it has none. */
export function readFailure(lines: Line[], key: string, dialect: Dialect): Failure | undefined {
  if (lines.length > MAX_LINES) return undefined
  let best: { match: PhraseMatch; line: Line } | undefined
  lines.forEach((line, i) => {
    const match = matchLine(line, lines[i - 1], key, dialect)
    if (match && OUTCOMES[match.kind] && (!best || rankOf(match) < rankOf(best.match))) best = { match, line }
  })
  if (!best) return undefined
  const outcome = best.match.isOfAnother ? 'other-object' : (OUTCOMES[best.match.kind] as Failure['outcome'])
  const retryAfter = outcome === 'throttled' ? waitOf(lines) : undefined
  return { outcome, message: messageOf(best.line), ...(retryAfter && { retryAfter }) }
}
