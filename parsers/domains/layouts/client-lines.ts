/** What a `whois` command prints before a reply, which is no part of it. */
import type { Line } from './tree.js'

const CLIENT_LINE =
  /^(?:\[(?:Querying |Redirected to )?[\w-]+(?:\.[\w-]+)+\]|Using server \S+|Query string: ".*"|Found a referral to \S+|# whois\.\S+)$/

/** The command's own lines, and the root's referral that it followed. */
function countOf(lines: Line[]): number {
  let count = 0
  if (lines[0]?.text[0] === '%' && lines.slice(0, 6).some(({ text }) => text.startsWith('refer:'))) {
    count = lines.findIndex(({ text }) => text.startsWith('source:')) + 1
    if (count === lines.length) return 0
  }
  while (CLIENT_LINE.test(lines[count]?.text.slice(0, 300) ?? '')) count++
  return count
}

export function withoutClientLines(lines: Line[]): Line[] {
  const count = countOf(lines)
  const first = lines[count]
  if (first) first.isAfterBreak = true
  return count > 0 ? lines.slice(count) : lines
}
