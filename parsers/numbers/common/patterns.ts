/** Search patterns (RFC 9082 §4.1). Servers match more loosely, so their results are filtered. */

function fold(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim()
}

export function matchesPattern(pattern: string, text: string | undefined): boolean {
  if (text === undefined) return false
  const [head = '', tail] = fold(pattern).split('*')
  const folded = fold(text)
  if (tail === undefined) return folded === head
  return folded.length >= head.length + tail.length && folded.startsWith(head) && folded.endsWith(tail)
}

export function hasInnerWildcard(pattern: string): boolean {
  return pattern.slice(0, -1).includes('*')
}
