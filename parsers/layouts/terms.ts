/** Legal text and banners, gathered into paragraphs. */
import type { Trace } from '../parser.js'
import { canonicalIp } from '../values/ip.js'
import type { Line } from './lines.js'

const MARKS = '%#*>;-=[ \t'
const ADDRESS = /(?<![\w.:])(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{1,4}(?::[\da-f]{0,4}){2,7})(?![\w:])/gi
const ADDRESS_HINT = /\d\.\d{1,3}\.\d{1,3}\.\d|:[\da-f]{0,4}:[\da-f]{0,4}:|::/i
const MAX_GREETING = 160

/** Several servers greet the gateway by its address, which is not for its clients to see. */
export function withoutAddresses(text: string): string {
  if (text.length > MAX_GREETING || !ADDRESS_HINT.test(text)) return text
  return text.replace(ADDRESS, (found) => (canonicalIp(found) ? '[address]' : found))
}

/** The text without comment marks and frames. Empty for a ruled line. */
export function withoutMarks(text: string): string {
  let start = 0
  while (start < text.length && MARKS.includes(text[start] as string)) start++
  let end = text.length
  while (end > start && (' *<'.includes(text[end - 1] as string) || (text[0] === '[' && text[end - 1] === ']'))) end--
  return text.slice(start, end)
}

export class Terms {
  readonly paragraphs: string[] = []
  /** Whether the last line read was one of these. */
  isOpen = false
  private readonly lines: Line[] = []

  constructor(private readonly trace: Trace | undefined) {}

  add(line: Line): void {
    this.lines.push(line)
    if (this.append(line)) this.trace?.(line.number, this.paragraphs)
  }

  /** Leaves out the lines of those numbers. */
  remove(numbers: { has(number: number): boolean }): void {
    this.paragraphs.length = 0
    this.isOpen = false
    for (const line of this.lines) {
      if (numbers.has(line.number)) this.isOpen = false
      else this.append(line)
    }
  }

  private append(line: Line): boolean {
    const text = withoutAddresses(withoutMarks(line.text))
    if (text === '') {
      this.isOpen = false
      return false
    }
    if (this.isOpen && !line.isAfterBreak) this.paragraphs[this.paragraphs.length - 1] += ` ${text}`
    else this.paragraphs.push(text)
    this.isOpen = true
    return true
  }
}
