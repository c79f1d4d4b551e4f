/** A reply's lines, with the indents and breaks that give it its shape. */
import type { Line } from './tree.js'

/** In a double-spaced reply, only a wider gap is a break. */
function undoDoubleSpacing(lines: Line[]): void {
  let leastStep = Number.POSITIVE_INFINITY
  for (let at = 1; at < lines.length && leastStep > 1; at++)
    leastStep = Math.min(leastStep, (lines[at] as Line).number - (lines[at - 1] as Line).number)
  if (leastStep === 1 || lines.length <= 4) return
  lines.forEach((line, at) => {
    line.isAfterBreak = at === 0 || line.number - (lines[at - 1] as Line).number > leastStep
  })
}

/** A decoded reply's lines with text, none of them labelled yet. Undefined if there are more than `limit`. */
export function toLines(reply: string, limit: number): Line[] | undefined {
  const lines: Line[] = []
  let isAfterBreak = true
  for (let number = 0, start = 0; start < reply.length; number++) {
    const lineEnd = reply.indexOf('\n', start)
    const next = lineEnd < 0 ? reply.length : lineEnd + 1
    let end = lineEnd < 0 ? reply.length : lineEnd
    let indent = 0
    for (; start < end; start++) {
      const code = reply.charCodeAt(start)
      if (code > 32) break
      indent += code === 9 ? 8 - (indent % 8) : 1
    }
    while (end > start && reply.charCodeAt(end - 1) <= 32) end--
    let text = reply.slice(start, end)
    if (end > start && (reply.charCodeAt(start) > 0xff || reply.charCodeAt(end - 1) > 0xff)) text = text.trim()
    start = next
    if (text === '') {
      isAfterBreak = true
      continue
    }
    if (lines.length === limit) return undefined
    lines.push({
      type: 'text',
      number,
      text,
      indent,
      isAfterBreak,
      isUnterminated: lineEnd < 0,
      label: '',
      value: '',
      meaning: undefined,
      more: undefined,
    })
    isAfterBreak = false
  }
  undoDoubleSpacing(lines)
  return lines
}
