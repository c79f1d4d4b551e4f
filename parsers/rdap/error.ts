/** An error response (RFC 9083 §6). */
import { linesOf, shortForm } from './json.js'
import type { Members } from './members.js'

export interface RdapError {
  /** The title and the description, as one short line. */
  message?: string
  /** The error plainly says that the name is reserved or blocked. */
  isReserved: boolean
}

const RESERVED = new RegExp(
  [
    String.raw`(?:\b(?:domain|name|label)|\w\.[a-z][\w-]+)['"]? (?:is |has been |was )?(?:currently )?(?:reserved|blocked)\b`,
    String.raw`\b(?:reserved|blocked) (?:domain|name|label)\b`,
    String.raw`\breserved by (?:the )?registry\b`,
    String.raw`\bblocked by (?:a |the )?(?:bsa|globalblock|dpml|adultblock)\b`,
    '^reserved$',
  ].join('|'),
  'i',
)

/** These make it a denial or a mere possibility, or say it of the client. */
const DOUBT =
  /(?<![\w.-])(?:not (?:an? |been )?(?:reserved|blocked)|no|never|n?or|may|might|could|if|unless|rights|your?|client|access|requests?|quer(?:y|ies))(?![\w.-])/i
const MAX_SENTENCE = 300

/** Notices are not read: they are the same legal text on every answer. */
export function readError(members: Members): RdapError {
  const lines = [...new Set(linesOf(members.peek('title')).concat(linesOf(members.peek('description'))))]
  const isReserved = lines
    .flatMap((line) => line.split(/[.;!](?: |$)/))
    .some((sentence) => sentence.length <= MAX_SENTENCE && RESERVED.test(sentence) && !DOUBT.test(sentence))
  if (lines.length === 0) return { isReserved }
  const [first = '', ...rest] = lines
  return {
    message: shortForm([/[.:!]$/.test(first) || rest.length === 0 ? first : `${first}:`, ...rest].join(' ')),
    isReserved,
  }
}
