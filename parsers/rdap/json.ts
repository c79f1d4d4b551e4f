/** Bytes to JSON, and JSON values to the text and lists that they were meant to be. */
import { type Decoded, decodeReply } from '../decode.js'

export type JsonObject = Record<string, unknown>

/** `JSON.stringify` recurses, so a deeper document could not be served. */
const MAX_DEPTH = 64
const MAX_SHORT = 200

const utf8 = new TextDecoder('utf-8', { fatal: true })

/** `decodeReply` also rewrites odd spaces, which would alter a sound document. */
export function decodeJson(body: Uint8Array): Decoded {
  try {
    return { text: utf8.decode(body), isGuessed: false }
  } catch {
    return decodeReply(body)
  }
}

function isTooDeep(text: string): boolean {
  let depth = 0
  let isQuoted = false
  for (let at = 0; at < text.length; at++) {
    const char = text[at]
    if (char === '"') isQuoted = !isQuoted
    else if (isQuoted) at += char === '\\' ? 1 : 0
    else if (char === ']' || char === '}') depth--
    else if ((char === '[' || char === '{') && ++depth > MAX_DEPTH) return true
  }
  return false
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Undefined for any text but a JSON object of a depth that can be served. */
export function parseObject(text: string): JsonObject | undefined {
  if (isTooDeep(text)) return undefined
  try {
    const value: unknown = JSON.parse(text)
    return isObject(value) ? value : undefined
  } catch {
    return undefined
  }
}

/** Servers write a member that they lack as null, or as an empty string, list or object. */
export function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === ''
  if (Array.isArray(value)) return value.length === 0
  return value === undefined || value === null || (isObject(value) && Object.keys(value).length === 0)
}

/** The items that are not blank. A lone value stands for a list of one. */
export function listOf(value: unknown): unknown[] {
  return (Array.isArray(value) ? value : [value]).filter((item) => !isBlank(item))
}

/** A string or a whole number as one trimmed line; empty for any other value. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value.replace(/[\s\p{Cc}]+/gu, ' ').trim()
  return Number.isSafeInteger(value) ? `${value}` : ''
}

/** The lines of a string, or of a list of them. An item that is no text is given in short form. */
export function linesOf(value: unknown): string[] {
  return listOf(value)
    .flatMap((item) => (typeof item === 'string' ? item.split(/[\r\n]+/).map(textOf) : shortForm(item)))
    .filter((line) => line !== '')
}

/** Any value as one short line. */
export function shortForm(value: unknown): string {
  const text = textOf(typeof value === 'string' ? value : JSON.stringify(value))
  return text.length > MAX_SHORT ? `${text.slice(0, MAX_SHORT).replace(/[\ud800-\udbff]$/, '')}…` : text
}
