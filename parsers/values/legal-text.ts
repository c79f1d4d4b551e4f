/** Legal text and banners, gathered into paragraphs. */
import { canonicalIp } from './ip.js'

const ADDRESS = /(?<![\w.:])(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{1,4}(?::[\da-f]{0,4}){2,7})(?![\w:]|\.\d)/gi
const ADDRESS_HINT = /\.\d{1,3}\.\d{1,3}\.\d|:[\da-f]{0,4}:[\da-f]{0,4}:|::/i
const BEFORE_VERSION = /\b(?:version|ver\.?|v\.?|release|build|section|clause)[ :]{0,2}$/i
const MAX_GREETING = 160
const OF_CLIENT =
  /\b(?:your|you are|client|cliente|requester|requestor|remote (?:ip|addr|host)|source (?:ip|addr)|(?:quer(?:y|ied|ies)|request(?:ed|s)?|connect(?:ed|ion|ing)|lookup)(?: \w+)? (?:by|from|ip))/i

/** The text with every address hidden, but for those that `isKept` lets stay. */
export function withoutAddresses(text: string, isKept?: (address: string) => boolean): string {
  if (!ADDRESS_HINT.test(text)) return text
  return text.replace(ADDRESS, (found: string, at: number) => {
    const isVersion = found.startsWith('0.') || BEFORE_VERSION.test(text.slice(Math.max(0, at - 20), at))
    if (isVersion || !canonicalIp(found) || isKept?.(found)) return found
    return text[at - 1] === '[' ? 'address' : '[address]'
  })
}

export function addressesIn(text: string): string[] {
  return text.match(ADDRESS) ?? []
}

/** Several servers greet the gateway by its address, which is not for its clients to see. This is for a line of data. */
export function withoutOwnAddress(text: string): string {
  return ADDRESS_HINT.test(text) && OF_CLIENT.test(text) ? withoutAddresses(text) : text
}

/** In legal text, any short line may be such a greeting. */
function withoutGreeting(text: string): string {
  return text.length > MAX_GREETING ? withoutOwnAddress(text) : withoutAddresses(text)
}

/** `%`, `#`, `*`, `>`, `;`, `-`, `=` and white space. */
const isMark = (code: number): boolean =>
  code <= 0x3e &&
  (code <= 0x20 || code === 0x25 || code === 0x23 || code === 0x2a || code === 0x2d || code >= 0x3d || code === 0x3b)

/** The text without comment marks and frames. Empty for a ruled line. */
export function withoutMarks(text: string): string {
  let start = 0
  let end = text.length
  if (text.charCodeAt(0) === 0x5b && text.charCodeAt(1) === 0x20) {
    start++
    if (text.endsWith(']')) end--
  }
  while (start < end && isMark(text.charCodeAt(start))) start++
  for (; end > start; end--) {
    const code = text.charCodeAt(end - 1)
    if (code > 0x20 && code !== 0x2a && code !== 0x3c) break
  }
  return text.slice(start, end)
}

const BULLET = /^(?:[%#]+\s+|>+\s+)?([-*])\s+\S.*[^-*]$/
const NUMBERED = /^(?:[•·]|\(?(?:\d{1,2}|[a-z]|[ivx]{2,4})\)|\d{1,2}(?:\.\d{1,2})*\.)\s/i

/** Joins wrapped lines. Each item of a list is a paragraph of its own, with its bullet or number. */
export class LegalText {
  readonly paragraphs: string[] = []
  private isOpen = false

  constructor(private readonly clean: (line: string) => string = withoutGreeting) {}

  /** False if the line is only decoration. */
  add(line: string, startsParagraph: boolean): boolean {
    const bare = withoutMarks(line)
    if (bare === '') {
      this.isOpen = false
      return false
    }
    const bullet = bare.length < line.length ? BULLET.exec(line)?.[1] : undefined
    const text = this.clean(bullet ? `${bullet} ${bare}` : bare)
    if (this.isOpen && !startsParagraph && !bullet && !NUMBERED.test(bare))
      this.paragraphs[this.paragraphs.length - 1] += ` ${text}`
    else this.paragraphs.push(text)
    this.isOpen = true
    return true
  }
}
