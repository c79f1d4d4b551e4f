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

export const colons: Split = (text) => {
  const at = text.indexOf(':')
  if (at < 1 || (at > MAX_LABEL && (at > MAX_EXPLAINED_LABEL || text[at - 1] !== ')'))) return undefined
  const label = text.slice(0, at)
  const before = text.charCodeAt(at - 1)
  const after = text.charCodeAt(at + 1)
  const rest = text.slice(at + 1)
  const isInNumber = before >= 48 && before <= 57 && (DATE_OR_ADDRESS.test(label) || /^\d\d:\d\d/.test(rest))
  if (isInNumber || (after === 0x2f && rest[1] === '/')) return undefined
  return [label, (after === 0x2e || after === 0x3a ? rest.replace(LEADER, '') : rest).trimStart()]
}

export const equals: Split = (text) => {
  const match = /^([^=:]{1,48})=/.exec(text)
  return match ? [match[1] as string, text.slice(match[0].length).trimStart()] : undefined
}
