/** The names in one line of a plain list, or in one cell. */
import { isLegalForm, looksMistyped, type Name, nameIn } from './names.js'

export interface Phrase {
  names: Name[]
  /** What stands where a name should, and is none. */
  rejected: string[]
  /** The words after the names, where no `#` marks them as a comment. */
  remark?: string
}

export const BULLET = /^(?:[-*+•–·]|\d+[.)])\s+/
const REMARK = /^(?:\(|\/\/|[-–—=]+>?$|→)/
const SEPARATORS = /[,;|，；、]/
/** In a URL's path a comma is ordinary, unless it ends the URL. */
const AFTER_URL = /[,;|](?=$|["']|https?:|www\.)|(?<=[/"'])[,;|]/

/** A `#` starts a comment, except in a URL, as a spreadsheet's error (`#N/A`) or as a row's number (`#1,`). */
export function withoutComment(line: string): string {
  if (!line.includes('#')) return line
  for (const { 0: word, index } of line.matchAll(/\S+/g)) {
    const at = word.search(/#(?!N\/A\b|[A-Z/0]+[!?]|\d+[,;|])/)
    if (at >= 0 && !word.slice(0, at).includes('/')) return line.slice(0, index + at)
  }
  return line
}

function wordsOf(text: string): string[] {
  return text
    .split(/\s+/)
    .flatMap((word) => word.split(word.split(SEPARATORS, 1)[0]?.includes('/') ? AFTER_URL : SEPARATORS))
    .filter((word) => !/^["']*$/.test(word))
}

export function readPhrase(line: string): Phrase {
  const text = line.split('\n').map(withoutComment).join(' ').trim()
  const words = wordsOf(text.replace(BULLET, ''))
  const found = words.map((word, index) => (isLegalForm(words[index + 1] ?? '') ? undefined : nameIn(word)))
  const names = found.filter((name) => name !== undefined)
  const others = words.filter((_, index) => !found[index])
  if (others.length === 0) return { names, rejected: [] }
  const isList = names.length > others.length || (names.length > 0 && others.every(looksMistyped))
  if (isList && !REMARK.test(others[0] as string)) return { names, rejected: others }
  // `my shop.example` may be one name with a slip in it, so a name counts only at the start.
  const leading = found.indexOf(undefined)
  if (leading === 0) return { names: [], rejected: [text] }
  return { names: names.slice(0, leading), rejected: [], remark: words.slice(leading).join(' ') }
}

/** The names of a cell that holds nothing else. */
export function onlyNames(cell: string): Name[] {
  if (!/[.。．｡]/.test(cell)) return []
  const { names, rejected, remark } = readPhrase(cell)
  return rejected.length === 0 && remark === undefined ? names : []
}
