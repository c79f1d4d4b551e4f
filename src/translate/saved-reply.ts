/** A reply as people save it, back to the bytes that the server sent. */
import { mayHaveClientLines, toSections } from './client-lines.js'

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes start with ESC
const COLOUR = /\x1b\[[\d;]{0,20}[mK]/g
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true })

/** Most saved replies need nothing undone, and that is much quicker to see than to redo. */
function isAsSent(saved: Uint8Array): boolean {
  if (saved.at(-1) !== 0x0a) return false
  const text = utf8.decode(saved)
  const isRecoded = text.startsWith('\ufeff') || text.includes('\0') || text.includes('\ufffd')
  return !isRecoded && !text.includes('\x1b') && text.trim() !== '' && !mayHaveClientLines(text)
}

function utf16Of(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // With no byte-order mark, ASCII text shows as every second byte being zero.
  const head = bytes.subarray(0, 200)
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length
  if (zeros(1) > head.length / 4) return 'utf-16le'
  return zeros(0) > head.length / 4 ? 'utf-16be' : undefined
}

/** One character a byte, so that a legacy encoding passes through unchanged. */
function toBinary(bytes: Uint8Array): string {
  let text = ''
  for (let i = 0; i < bytes.length; i += 8192)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + 8192))
  return text
}

function toBytes(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i)
  return bytes
}

/** Each with its line break. On the wire a last line without one may be cut, but a file's end is its line's end. */
function linesOf(text: string): string[] {
  const ended = text.includes('\n') ? text : text.replaceAll('\r', '\n')
  return (ended.endsWith('\n') ? ended : `${ended}\n`).split(/(?<=\n)/)
}

export interface WireBytes {
  /** That of the server asked for. */
  reply: Uint8Array
  /** The hosts of any other replies in the file. */
  others: string[]
  /** The file ends with the reply, and with no line break. */
  wasOpenEnded?: boolean
}

export function toWireBytes(saved: Uint8Array, server: string): WireBytes {
  if (isAsSent(saved)) return { reply: saved, others: [] }
  const utf16 = utf16Of(saved)
  const bytes = utf16 ? new TextEncoder().encode(new TextDecoder(utf16).decode(saved)) : saved
  const file = toBinary(bytes)
    .replace(/^\xef\xbb\xbf/, '')
    .replace(COLOUR, '')
  const replies = toSections(linesOf(file))
    .map(({ host, lines }) => ({ host, text: lines.join('') }))
    .filter(({ text }) => text.trim() !== '')
  const isIana = ({ text }: { text: string }): boolean => replies.length > 1 && /^\s*% IANA WHOIS server/.test(text)
  const chosen = replies.find(({ host }) => host === server) ??
    replies.find((section) => !isIana(section)) ?? { text: '' }
  const others = replies
    .filter((section) => section !== chosen && !isIana(section))
    .map(({ host }) => host ?? 'another server')
  return {
    reply: toBytes(chosen.text),
    others: [...new Set(others)],
    wasOpenEnded: chosen === replies.at(-1) && !/[\r\n]\s*$/.test(file.slice(-100)),
  }
}
