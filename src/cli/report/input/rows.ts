/** Text to rows of cells, by a given separator. Comments and blank rows are left out. */
import { parse } from 'csv-parse/sync'
import { BULLET, withoutComment } from './phrase.js'

export interface ListRow {
  /** Where it starts, from 1. */
  line: number
  text: string
  cells: string[]
}

/** Columns that are lined up with spaces. */
export const ALIGNED = '  '
export const SPACE = ' '

/** Nothing but separators, the rule under a header, or Markdown's fence. */
const BLANK = /^[\s,;|"'=+:_─-╿-]*$|^```[a-z]*\s*$/
/** A column of row numbers is often headed `#`. */
const NUMBER_SIGN = /^#(?:[,;|\t]| {2,}(?=\S+(?: \S+)? {2,}))/

export function filled({ cells }: ListRow): string[] {
  return cells.filter(Boolean)
}

function isComment(line: string): boolean {
  const text = line.trimStart().replace(/^"(?=#\D)/, '')
  return text.startsWith('#') && withoutComment(text) === '' && !NUMBER_SIGN.test(text)
}

export function linesOf(text: string): ListRow[] {
  return text
    .split('\n')
    .map((line, index) => ({ line: index + 1, text: line, cells: [line.trim()] }))
    .filter(({ text }) => !BLANK.test(text) && !isComment(text))
}

function cellsOf(record: string, delimiter: string): string[] {
  if (record.includes('"'))
    try {
      return (
        parse(record, { delimiter, record_delimiter: '\r', relax_quotes: true, trim: delimiter !== SPACE })[0] ?? []
      )
    } catch {
      // A stray quote is text.
    }
  return record.split(delimiter)
}

/** A row goes on past a line's end only in a cell whose quotes are in order, so that a stray one swallows no rows. */
function delimited(text: string, delimiter: string): ListRow[] {
  const mark = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`
  const padding = delimiter === SPACE ? '' : ' *'
  // Two ditto marks, each a cell of one quote, would otherwise enclose the rows between them.
  const dittos = `" *(?=${mark}|\\n)(?!\\n")[^"\\n]*\\n(?:[^"]*(?:${mark}|\\n))? *" *(?:${mark}|\\n|$)`
  const cell = `(?:${padding}(?!${dittos})"[^"]*(?:""[^"]*)*"${padding}(?=${mark}|\\n|$)|[^\\n${mark}]*)`
  const record = new RegExp(`${cell}(?:${mark}${cell})*`, 'uy')
  const lines = text.split('\n')
  const rows: ListRow[] = []
  for (let index = 0, offset = 0; index < lines.length; ) {
    const first = lines[index] as string
    record.lastIndex = offset
    const whole = first.includes('"') && !isComment(first) ? (record.exec(text)?.[0] ?? first) : first
    if (!BLANK.test(whole) && !isComment(first)) {
      // Markdown and databases draw a border too.
      const inner = delimiter === '|' ? whole.replace(/^ *\|(.*)\| *$/, '$1') : whole
      rows.push({ line: index + 1, text: whole, cells: cellsOf(inner, delimiter).map((value) => value.trim()) })
    }
    index += whole.split('\n').length
    offset += whole.length + 1
  }
  return rows
}

interface Span {
  start: number
  end: number
  text: string
}

function spansOf(line: string, pattern: RegExp): Span[] {
  return [...line.matchAll(pattern)].map(({ 0: text, index }) => ({ start: index, end: index + text.length, text }))
}

/** A row with an empty cell, or a full one, has fewer gaps. Its words go by where they stand under a complete row. */
function aligned(text: string): ListRow[] {
  const rows = linesOf(text).map((row) => ({ row, spans: spansOf(row.text, /\S+(?: \S+)*/g) }))
  const counts = new Map<number, number>()
  for (const { spans } of rows) counts.set(spans.length, (counts.get(spans.length) ?? 0) + 1)
  const model = rows.find(({ spans }) => spans.length > 1 && !counts.has(spans.length + 1))?.spans ?? []
  return rows.map(({ row, spans }) => {
    if (spans.length >= model.length) return { ...row, cells: spans.map((span) => span.text) }
    const cells = model.map(() => '')
    for (const word of spansOf(row.text, /\S+/g)) {
      const column = Math.max(
        0,
        model.findLastIndex(({ start }) => start <= word.start),
      )
      cells[column] = `${cells[column]} ${word.text}`.trim()
    }
    return { ...row, cells }
  })
}

export function splitRows(text: string, separator: string): ListRow[] {
  if (separator === ALIGNED) return aligned(text)
  if (separator === SPACE && !/(?:^| )"/m.test(text))
    return linesOf(text).map((row) => ({ ...row, cells: row.text.trim().replace(BULLET, '').split(/\s+/) }))
  return delimited(text, separator)
}
