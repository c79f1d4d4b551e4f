/** Bytes to text, and text to lines. */

const utf8 = new TextDecoder()
/** Decoders are slow to make. One that stopped at a line's end, in an encoding with no modes, can be used again. */
const idle = new Map<string, typeof utf8>()

/** ESC $ B and its kin switch ISO-2022-JP to two-byte characters. */
function hasJisEscape(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0x1b); at >= 0; at = bytes.indexOf(0x1b, at + 1)) {
    if (bytes[at + 1] === 0x24 && (bytes[at + 2] === 0x42 || bytes[at + 2] === 0x40)) return true
  }
  return false
}

function hasReplacementCharacter(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(0xef); at >= 0; at = bytes.indexOf(0xef, at + 1)) {
    if (bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd) return true
  }
  return false
}

/** Streaming leaves out a last character that was cut, and is the only way Node 20 gets Windows-1252 right. */
function attempt(bytes: Uint8Array, encoding: string, fatal: boolean): string | undefined {
  try {
    const decoder = idle.get(encoding) ?? new TextDecoder(encoding, { fatal })
    idle.delete(encoding)
    const text = decoder.decode(bytes, { stream: true })
    if (fatal && bytes.at(-1) === 0x0a && !/^(?:utf|iso-2022)/.test(decoder.encoding)) idle.set(encoding, decoder)
    return text
  } catch {
    return undefined
  }
}

function marked(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return attempt(bytes, 'utf-16le', false)
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return attempt(bytes, 'utf-16be', false)
  return hasJisEscape(bytes) ? attempt(bytes, 'iso-2022-jp', true) : undefined
}

/** Whether the text has more characters of several bytes that were UTF-8 than bytes that were not. */
function isMostlyUtf8(text: string): boolean {
  let balance = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1
  }
  return balance > 0
}

/** Windows-1252 for the lines that are not UTF-8, since one old contact must not garble the rest of a reply. */
function byLine(bytes: Uint8Array, asUtf8: string): string {
  const unmarked = bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes
  const legacy = attempt(unmarked, 'windows-1252', false)?.split('\n') ?? []
  const isUtf8 = (line: string): boolean => !line.includes('\ufffd') || isMostlyUtf8(line)
  return asUtf8
    .split('\n')
    .map((line, index) => (isUtf8(line) ? line : (legacy[index] ?? line)))
    .join('\n')
}

export interface Decoded {
  text: string
  /** The bytes fit neither UTF-8 nor the registry's encoding, so letters beyond ASCII may be wrong. */
  isGuessed: boolean
}

function toText(bytes: Uint8Array, asUtf8: string, encoding: string | undefined): Decoded {
  const known = marked(bytes) ?? (asUtf8.includes('\ufffd') ? undefined : asUtf8)
  if (known !== undefined) return { text: known, isGuessed: false }
  // The replacement character itself may have been sent, or the last character cut.
  const mayBeUtf8 = asUtf8.indexOf('\ufffd') === asUtf8.length - 1 || hasReplacementCharacter(bytes)
  const whole = mayBeUtf8 ? attempt(bytes, 'utf-8', true) : undefined
  if (whole !== undefined) return { text: whole, isGuessed: false }
  // Any bytes fit a code page, so UTF-8 with a stray byte would pass for one.
  const own = encoding === undefined || isMostlyUtf8(asUtf8) ? undefined : attempt(bytes, encoding, true)
  return own === undefined ? { text: byLine(bytes, asUtf8), isGuessed: true } : { text: own, isGuessed: false }
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const ODD = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f\x85\xa0\u2007\u2028\u2029\u202f\ufffd]|\r(?!\n)/
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is removed
const CONTROL = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f]/g
/** No-break spaces, and what Unicode takes for the end of a line but WHOIS does not. */
const SPACES = /[\x85\xa0\u2007\u2028\u2029\u202f]/g

/** Text whose lines all end in LF or CRLF, with no control characters and no odd spaces. */
function toPlain(text: string): string {
  if (!ODD.test(text)) return text
  const spaced = text.replace(CONTROL, '').replace(SPACES, ' ')
  const firstLf = spaced.indexOf('\n')
  if (firstLf < 0 || (firstLf === spaced.length - 1 && spaced[firstLf - 1] !== '\r')) return spaced.replace(/\r/g, '\n')
  // Where lines end in LF, a CR by itself is part of a value, and must not start a line.
  return spaced.replace(/\r+(\n|$)?/g, (_, end: string | undefined) => (end === undefined ? ' ' : '\r\n'))
}

/**
 * Strict UTF-8, else the registry's own `encoding` (a WHATWG label), else Windows-1252.
 * UTF-16 is known by its byte-order mark, and ISO-2022-JP by its escapes.
 */
export function decodeReply(bytes: Uint8Array, encoding?: string): Decoded {
  const asUtf8 = utf8.decode(bytes)
  if (!ODD.test(asUtf8)) return { text: asUtf8, isGuessed: false }
  const { text, isGuessed } = toText(bytes, asUtf8, encoding)
  return { text: toPlain(text), isGuessed }
}

export function decode(bytes: Uint8Array, encoding?: string): string {
  return decodeReply(bytes, encoding).text
}

/** The lines that `Trace` counts. The last is empty exactly when the text ends with a line break. */
export function splitLines(text: string): string[] {
  return text.split(text.includes('\r') ? /\r?\n/ : '\n')
}
