/** Bytes to text, and text to lines. */

const strictUtf8 = new TextDecoder('utf-8', { fatal: true })

/** ESC $ B and its kin switch ISO-2022-JP to two-byte characters. */
function hasJisEscape(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0x1b); at >= 0; at = bytes.indexOf(0x1b, at + 1)) {
    if (bytes[at + 1] === 0x24 && (bytes[at + 2] === 0x42 || bytes[at + 2] === 0x40)) return true
  }
  return false
}

/** Streaming leaves out a last character that was cut, and is the only way Node 20 gets Windows-1252 right. */
function attempt(bytes: Uint8Array, encoding: string, fatal: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal }).decode(bytes, { stream: true })
  } catch {
    return undefined
  }
}

function marked(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return attempt(bytes, 'utf-16le', false)
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return attempt(bytes, 'utf-16be', false)
  return hasJisEscape(bytes) ? attempt(bytes, 'iso-2022-jp', true) : undefined
}

/** Windows-1252 for the lines that are not UTF-8, since one old contact must not garble the rest of a reply. */
function byLine(bytes: Uint8Array): string {
  const unmarked = bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes
  const legacy = attempt(unmarked, 'windows-1252', false)?.split('\n') ?? []
  const lines = new TextDecoder().decode(unmarked).split('\n')
  return lines.map((line, index) => (line.includes('\ufffd') ? (legacy[index] ?? line) : line)).join('\n')
}

/**
 * Strict UTF-8, else the registry's own `encoding` (a WHATWG label), else Windows-1252.
 * UTF-16 is known by its byte-order mark, and ISO-2022-JP by its escapes.
 */
export function decode(bytes: Uint8Array, encoding?: string): string {
  const text = marked(bytes)
  if (text !== undefined) return text
  try {
    return strictUtf8.decode(bytes)
  } catch {
    return (
      attempt(bytes, 'utf-8', true) ??
      (encoding === undefined ? undefined : attempt(bytes, encoding, true)) ??
      byLine(bytes)
    )
  }
}

/** The lines that `Trace` counts. The last is empty exactly when the text ends with a line break. */
export function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n')
}
