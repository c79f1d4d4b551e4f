/** A list's bytes to text with plain spaces and line feeds. */
import { ListError } from './error.js'

/** Stands for a byte whose meaning is not known. */
export const UNREADABLE = '\ufffd'

const BY_MARK: [mark: RegExp, encoding: string][] = [
  [/^\xff\xfe/, 'utf-16le'],
  [/^\xfe\xff/, 'utf-16be'],
  [/^\xef\xbb\xbf/, 'utf-8'],
]

/** Text has tabs, line ends and form feeds, and one of these only by accident. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is looked for
const CONTROLS = /[\x00-\x08\x0e-\x19]/g
// biome-ignore lint/suspicious/noControlCharactersInRegex: a program's piped output may be in colour
const COLOUR_CODES = /\x1b\[[\d;]*[mK]/g
const DOCUMENT = /^\s*(?:%PDF-|\{\\rtf|<\?xml|<!doctype|<html|<table|\{\s*"|\[\s*["{])/i
/** The joiners are not among these, since some names are spelled with them. */
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g

/** Without a mark, UTF-16 shows in the zero byte of each ASCII character. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zeros = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.max(even, odd) < Math.max(head.length / 16, 4 * Math.min(even, odd), 1)) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

function toText(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, 3)
  const encoding = BY_MARK.find(([mark]) => mark.test(start))?.[1] ?? unmarkedUtf16(bytes.subarray(0, 4096))
  if (encoding) return new TextDecoder(encoding).decode(bytes)
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    // Code pages agree on ASCII alone, and a file does not say which one it is in.
    return bytes.toString('latin1').replace(/[\x80-\xff]/g, UNREADABLE)
  }
}

export function decode(bytes: Buffer): string {
  const text = toText(bytes)
  const head = text.slice(0, 4096)
  if ((head.match(CONTROLS)?.length ?? 0) > 1 + head.length / 100 || DOCUMENT.test(head))
    throw new ListError('this is a workbook or another file that is not a list in plain text. Save it as CSV (UTF-8).')
  // DOS programs end a file with Ctrl-Z.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text)
    .replace(/\r\n?|[\x85\u2028\u2029]/g, '\n')
    .replace(COLOUR_CODES, '')
    .replace(INVISIBLE, '')
    .replace(/[\p{Zs}\f\v]/gu, ' ')
}
