/** A reply's lines, with the indents and breaks that give it its shape. */
import { splitLines } from '../decode.js'

export interface Line {
  /** As `Trace` counts. */
  number: number
  /** Trimmed, and never empty. */
  text: string
  indent: number
  /** A paragraph starts here. */
  isAfterBreak: boolean
  /** No line break follows, so the line may be half of one. */
  isOpen: boolean
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is removed
const CONTROL = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f]/
const CLIENT_LINE =
  /^(?:\[(?:Querying |Redirected to )?[\w-]+(?:\.[\w-]+)+\]|Using server \S+|Query string: ".*"|Found a referral to \S+|# whois\.\S+)$/

function indentOf(raw: string): number {
  let indent = 0
  for (let at = 0; ; at++) {
    const code = raw.charCodeAt(at)
    if (code !== 32 && code !== 9) return indent
    indent += code === 9 ? 8 - (indent % 8) : 1
  }
}

/** How many lines a `whois` command printed before the reply: its own, and IANA's referral. */
function clientLines(lines: Line[]): number {
  let count = 0
  if (lines[0]?.text === '% IANA WHOIS server' && lines.slice(0, 6).some(({ text }) => text.startsWith('refer:'))) {
    count = lines.findIndex(({ text }) => /^source:\s+IANA$/.test(text)) + 1
    if (count === lines.length) return 0
  }
  while (CLIENT_LINE.test(lines[count]?.text.slice(0, 300) ?? '')) count++
  return count
}

export function toLines(text: string): Line[] {
  const raws = splitLines(CONTROL.test(text) ? text.replace(new RegExp(CONTROL, 'g'), '') : text)
  const lines: Line[] = []
  let previous = -2
  let leastStep = Number.POSITIVE_INFINITY
  for (let number = 0; number < raws.length; number++) {
    const raw = raws[number] as string
    const trimmed = raw.trim()
    if (trimmed === '') continue
    const step = number - previous
    if (previous >= 0 && step < leastStep) leastStep = step
    const isOpen = number === raws.length - 1
    lines.push({ number, text: trimmed, indent: indentOf(raw), isAfterBreak: step > 1, isOpen })
    previous = number
  }
  // In a double-spaced reply, only a wider gap is a break.
  if (leastStep > 1 && lines.length > 4) {
    lines.forEach((line, i) => {
      line.isAfterBreak = i === 0 || line.number - (lines[i - 1] as Line).number > leastStep
    })
  }
  const skipped = clientLines(lines)
  const first = lines[skipped]
  if (first) first.isAfterBreak = true
  return skipped > 0 ? lines.slice(skipped) : lines
}

/** Whether the text has more than `limit` words. */
export function exceedsWords(text: string, limit: number): boolean {
  let words = 1
  for (let at = text.indexOf(' '); at >= 0; at = text.indexOf(' ', at + 1)) {
    if (text.charCodeAt(at + 1) !== 32 && ++words > limit) return true
  }
  return false
}
