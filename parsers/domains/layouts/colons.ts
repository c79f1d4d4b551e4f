/** `Label: value`, with or without dotted leaders, and `Label = value`. */
import type { Labels } from '../dialect/labels.js'

export type Pair = [label: string, value: string]

/** One way of parting a line's label from its value. */
export type Split = (text: string, labels: Labels) => Pair | undefined

export const MAX_LABEL = 48
/** A label may be explained in brackets. */
const MAX_EXPLAINED_LABEL = 200
const DATE_OR_ADDRESS = /\d{4}|\d[-/.]\d|@/
const LEADER = /^(?::|\.{2,}|(?:\. ){2,}\.?)/

/** What follows the colon at `at`. */
function valueAfter(text: string, at: number): string {
  let start = at + 1
  if (start === text.length) return ''
  const after = text.charCodeAt(start)
  if (after === 0x2e || after === 0x3a) return text.slice(start).replace(LEADER, '').trimStart()
  while (start < text.length && text.charCodeAt(start) <= 0x20) start++
  return text.charCodeAt(start) > 0xff ? text.slice(start).trimStart() : text.slice(start)
}

export const colons: Split = (text) => {
  const at = text.indexOf(':')
  if (at < 1 || (at > MAX_LABEL && (at > MAX_EXPLAINED_LABEL || text[at - 1] !== ')'))) return undefined
  const label = text.slice(0, at)
  const before = text.charCodeAt(at - 1)
  const isInNumber =
    before >= 48 && before <= 57 && (DATE_OR_ADDRESS.test(label) || /^\d\d:\d\d/.test(text.slice(at + 1)))
  return isInNumber || (at + 2 < text.length && text.charCodeAt(at + 1) === 0x2f && text.charCodeAt(at + 2) === 0x2f)
    ? undefined
    : [label, valueAfter(text, at)]
}

export const equals: Split = (text) => {
  const match = /^([^=:]{1,48})=/.exec(text)
  return match ? [match[1] as string, text.slice(match[0].length).trimStart()] : undefined
}
