/** A label parted from its value by spaces alone. */
import { exactStatus } from '../../values/statuses.js'
import type { FieldName, Labels } from '../dialect/labels.js'
import type { Pair, Split } from './colons.js'

const MAX_LINE = 200
const MAX_LABEL_WORDS = 4
/** Prose has two spaces after a full stop. */
const FIRST_COLUMN = /^([^\t:,]{0,39}?[^\s:,.;)])(?:\t| {2}|\.{3,}|(?:\. ){3,}\.?)/
const GAP = /\t| {2}|\. ?\./
const SECOND_COLUMN = /^\s*\p{L}{1,12}(?: \p{L}{1,12})?(?:\t| {2})/u

/** A tab, two spaces or a row of dots. The label itself may be padded, as in `Expires    on   2031-02-03`. */
export const columns: Split = (text, labels) => {
  const match = FIRST_COLUMN.exec(text)
  if (!match) return undefined
  const rest = text.slice(match[0].length)
  const length = match[0].length + (SECOND_COLUMN.exec(rest)?.[0].length ?? 0)
  const isPadded = length > match[0].length && labels(text.slice(0, length)) !== undefined
  return isPadded ? [text.slice(0, length).trim(), text.slice(length).trim()] : [match[1] as string, rest.trim()]
}

const isDate = (value: string): boolean =>
  /^\d{1,4}[-/.]\w{1,9}[-/.]\d|^\d{8}/.test(value) ||
  (/^(?:\w+,? ){1,4}(?:[\d:]+ )?(?:[A-Z]{3,4} )?\d{4}\b/.test(value) && !value.endsWith('.'))
const isHost = (value: string): boolean =>
  /^[\w-]+(?:\.[\w-]+)+\.?(?:\s+[[(]?[\da-f]*[.:][\da-f.:]+[,\])]?)*$/i.test(value)

/** With one space to go by, the value must show that it is one. */
const SHAPES: { [field in FieldName]?: (value: string) => boolean } = {
  domain: (value) => /^["']?[^\s.]+\.\S*[^\s.](?: +\(\w+\)| ?:)?$/.test(value),
  nameserver: isHost,
  status: (value) => exactStatus(value) !== undefined,
  dnssec: (value) => /^(?:un)?signed(?: ?delegation)?$/i.test(value),
  created: isDate,
  changed: isDate,
  expires: isDate,
  databaseUpdated: isDate,
}

/** A short line with a date or a name after its first words, or one that starts with "status". */
const LIKELY = /^(?:>+ )?(?:(?:[^\s\d.:]+ +){1,7}?(?:\d|[^\s.]+\.[^\s.])|(?:[Dd]omain )?(?:[Ss]tat(?:e|us)|DNSSEC) )/

/** `Record created on 2005-04-15`, `Nameserver ns1.shop.example`. */
export function spaced(text: string, labels: Labels): Pair | undefined {
  if (text.length > 100 || !LIKELY.test(text)) return undefined
  let pair: Pair | undefined
  let at = text[0] === '>' ? text.indexOf(' ') : 0
  for (let words = 0; words < MAX_LABEL_WORDS; words++) {
    at = text.indexOf(' ', at + 1)
    if (at < 0) break
    const label = text.slice(0, at)
    // A label's digits do not count, so the day of a date could pass for part of it.
    if (pair && /\d$/.test(label)) break
    const field = labels(label)?.field
    const value = text.slice(at + 1).trimStart()
    if (field && SHAPES[field]?.(value)) pair = [label, value]
  }
  return pair
}

/** For a layout that is not columns, in which a known label may still stand in one. */
export const strayColumns: Split = (text, labels) =>
  text.length <= MAX_LINE && GAP.test(text) ? columns(text, labels) : undefined
