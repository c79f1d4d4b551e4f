/** A list, as people keep it, to its names. Every row that is not blank or a comment is accounted for. */
import { type Choice, chooseColumn, givenColumn } from './column.js'
import { decode } from './decode.js'
import { ListError } from './error.js'
import { headingOf, isSameHeader } from './headers.js'
import { findLayout, holdsValues, type Layout, looksLikeServices, plainList } from './layout.js'
import { isMisencoded, looksMistyped, nameIn } from './names.js'
import { onlyNames, type Phrase, readPhrase } from './phrase.js'
import { ALIGNED, filled, type ListRow } from './rows.js'

/** A row, or a part of one, that should be a name and is none. */
export interface Rejected {
  line: number
  /** It is empty where the row has nothing in the names' column. */
  text: string
  /** What is wrong, to follow the line's number in a sentence. */
  reason: string
}

export interface NameList {
  /** In the order given, and with their duplicates. */
  names: string[]
  rejected: Rejected[]
  /** Sentences on what was taken for what, where another reading is possible. */
  doubts: string[]
}

/** As `column`, this reads a table as a plain list. */
const ALL = 'all'
const MAX_TITLE_LINES = 5

function clip(text: string): string {
  const characters = [...text.slice(0, 400).replace(/\s+/g, ' ').trim()]
  return characters.length > 80 ? `${characters.slice(0, 77).join('')}...` : characters.join('')
}

function quote(row: ListRow): string {
  return `"${clip(row.text)}"`
}

function reject(row: ListRow, text: string): Rejected {
  const reason = !text
    ? `has no name in the names' column: ${quote(row)}.`
    : isMisencoded(text)
      ? `has "${clip(text)}", whose letters are not in UTF-8. Save the list as UTF-8, or write the name in its xn-- form.`
      : `has "${clip(text)}", which is not a domain name.`
  return { line: row.line, text: clip(text), reason }
}

function readCell({ separator }: Layout, row: ListRow, index: number): Phrase {
  const cell = row.cells[index] ?? ''
  const phrase = readPhrase(cell)
  if (separator === undefined) return phrase
  // Two names in an aligned cell are more likely two columns that have run together.
  const isUnclear = separator === ALIGNED && phrase.names.length > 1
  return isUnclear || phrase.names.length + phrase.rejected.length === 0 ? { names: [], rejected: [cell] } : phrase
}

/** The rows above the header. With no header, those above the first name, unless they look like rows of the list. */
function titleOf(layout: Layout, index: number): ListRow[] {
  const { rows, header } = layout
  const isTitle = (row: ListRow): boolean => {
    const cell = row.cells[index] ?? ''
    const isLabelled = row.cells.some((text) => text.endsWith(':'))
    if (header) return isLabelled || onlyNames(cell).length === 0 || 2 * filled(row).length <= filled(header).length
    if (filled(row).length > 1 && holdsValues(row)) return false
    return !looksMistyped(cell) && (!/^[\p{Ll}\d_@.:/-]+$/u.test(cell) || /^names?$/.test(cell))
  }
  if (header) return rows.slice(0, rows.indexOf(header)).filter(isTitle)
  const first = rows.findIndex((row) => readCell(layout, row, index).names.length > 0)
  return first > 0 && first <= MAX_TITLE_LINES ? rows.slice(0, first).filter(isTitle) : []
}

/** A separator with no quotes around it moves the later cells along, and may put a registrar where the name should be. */
function shiftedRows({ rows, header }: Layout, index: number): ListRow[] {
  if (!header || index === 0) return []
  const body = rows.slice(rows.indexOf(header) + 1)
  const excess = ({ cells }: ListRow): number => cells.findLastIndex(Boolean) + 1 - header.cells.length
  const long = body.filter((row) => excess(row) > 0)
  // If every row is long, it is the header that is short.
  if (long.length === body.length) return []
  return long.filter((row) => row.cells.slice(index + 1, index + 1 + excess(row)).some((cell) => nameIn(cell)))
}

function doubtsOnTop({ header }: Layout, title: ListRow[], { index }: Choice, column: string | undefined): string[] {
  const cell = header?.cells[index] ?? ''
  const heading = headingOf(cell)
  // "domain2" may be a name that lacks its TLD.
  const isKnown = (heading === 'domain' || heading === 'site') && !/^[a-z]+[\d-][a-z\d-]*$/.test(header?.text ?? '')
  const isSure = header !== undefined && (isKnown || (column !== undefined && isSameHeader(cell, column)))
  const mayBeName = (row: ListRow): boolean =>
    row.text.split(/[\s,;|"]+/).some((word) => nameIn(word) || looksMistyped(word)) || /^[\p{Ll}\d-]+$/u.test(row.text)
  return [
    ...title
      .filter((row) => !isSure || mayBeName(row))
      .map((row) => `Line ${row.line} is taken as a title: ${quote(row)}.`),
    ...(header && !isSure ? [`Line ${header.line} is taken as the header: ${quote(header)}.`] : []),
  ]
}

function choose({ separator, rows, header }: Layout, column: string | undefined): Choice {
  const body = header ? rows.slice(rows.indexOf(header) + 1) : rows
  if (column !== undefined) return column === ALL ? { index: 0 } : givenColumn(column, body, header)
  const isOfOthers =
    headingOf(header?.cells[0] ?? '') === 'other' && looksLikeServices(body.flatMap(({ text }) => onlyNames(text)))
  return separator !== undefined || isOfOthers ? chooseColumn(body, header) : { index: 0 }
}

/** The number of a line that was read as more of a quoted cell, though it has a name where the rows have theirs. */
function swallowedLine({ separator }: Layout, { text, line, cells }: ListRow, index: number): number | undefined {
  if (separator === undefined || !text.includes('\n')) return undefined
  const at = text.split('\n').findIndex((part, n) => {
    const cell = part.includes(separator) && !part.startsWith('#') ? part.split(separator)[index]?.trim() : undefined
    return n > 0 && cell && !cells[index]?.includes(cell) && nameIn(cell)?.hasKnownTld
  })
  return at < 0 ? undefined : line + at
}

function andMore(count: number): string {
  return count > 1 ? ` The same goes for ${count - 1} more ${count > 2 ? 'lines' : 'line'}.` : ''
}

/** `column` is a header, a number from 1, or `all`. Throws a `ListError` where reading on would be a guess. */
export function readList(bytes: Buffer, column?: string): NameList {
  const text = decode(bytes)
  const layout = column === ALL ? plainList(text) : findLayout(text, column)
  const { rows, header } = layout
  // Exports that were joined repeat their header.
  const isHeader = (row: ListRow): boolean => row.text === header?.text
  if (rows.every(isHeader)) throw new ListError('the list has no names.')
  const choice = choose(layout, column)
  const title = titleOf(layout, choice.index)
  const list: NameList = { names: [], rejected: [], doubts: doubtsOnTop(layout, title, choice, column) }
  const shifted = new Set(shiftedRows(layout, choice.index))
  const remarks: string[] = []
  const services: string[] = []
  const swallowed: string[] = []
  for (const row of rows) {
    if (isHeader(row) || title.includes(row)) continue
    if (shifted.has(row)) {
      list.rejected.push({
        line: row.line,
        text: '',
        reason: `has more cells than the header, so its name is not clear: ${quote(row)}.`,
      })
      continue
    }
    const { names, rejected, remark } = readCell(layout, row, choice.index)
    for (const name of names) list.names.push(name.text)
    for (const word of rejected) list.rejected.push(reject(row, word))
    if (remark)
      remarks.push(`On line ${row.line}, "${clip(remark)}" is taken as a comment. A # before it would say so.`)
    const lost = swallowedLine(layout, row, choice.index)
    if (lost)
      swallowed.push(
        `Line ${lost} looks like a row, but is read as part of a cell whose quote opens on line ${row.line}.`,
      )
    const service = column === undefined && names.slice(1).find((name) => looksLikeServices([name]))
    if (service)
      services.push(
        `On line ${row.line}, ${clip(service.text)} is looked up too, though it may be a registrar or a name server.`,
      )
  }
  if (list.names.length + list.rejected.length === 0) throw new ListError('the list has no names.')
  if (choice.doubt) list.doubts.push(choice.doubt)
  for (const lines of [swallowed, remarks, services]) if (lines[0]) list.doubts.push(lines[0] + andMore(lines.length))
  return list
}
