/** Whether a text is a table or a plain list, and where its header is. */
import { headingOf, isSameHeader } from './headers.js'
import { isBrand, isNameServer, looksMistyped, type Name, nameIn } from './names.js'
import { onlyNames, withoutComment } from './phrase.js'
import { ALIGNED, filled, type ListRow, linesOf, SPACE, splitRows } from './rows.js'

export interface Layout {
  /** Absent for a plain list, whose rows are its lines. */
  separator?: string
  rows: ListRow[]
  header?: ListRow
}

/** Of two that fit equally well, the earlier is less likely to be part of a value. */
const SEPARATORS = ['\t', ';', ',', '|', ALIGNED, SPACE]
const SAMPLE_LINES = 500
const MAX_TITLE_ROWS = 30
const EXCEL_SEPARATOR = /^"?sep=(.)"?[,;\t]*$/im

function holdsName({ cells }: ListRow): boolean {
  return cells.some((cell) => onlyNames(cell).length > 0)
}

/** Dates, prices and addresses are in no header. */
export function holdsValues({ cells }: ListRow): boolean {
  return cells.some((cell) => /^\P{L}*\d\P{L}*$|\d[-./]\d|@/u.test(cell) || (looksMistyped(cell) && !headingOf(cell)))
}

function commonest(numbers: number[]): { value: number; count: number } {
  const counts = new Map<number, number>()
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1)
  const [value = 0, count = 0] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? []
  return { value, count }
}

/** Of the rows at the top, the one that is most like a header. A title such as "My domains" has fewer cells. */
function findHeader(rows: ListRow[], separator: string | undefined, column?: string): ListRow | undefined {
  const top = rows.slice(0, MAX_TITLE_ROWS)
  const data = rows.slice(0, SAMPLE_LINES).filter(holdsName)
  const width = commonest(data.map(({ cells }) => cells.length)).value
  const firstLine = data[0]?.line ?? Infinity
  const isNamed = (cell: string): boolean =>
    headingOf(cell) === 'domain' || (column !== undefined && isSameHeader(cell, column))
  const headsNames = ({ cells }: ListRow, next: ListRow | undefined): boolean =>
    cells.some((cell, index) => isNamed(cell) && onlyNames(next?.cells[index] ?? '').length > 0)
  const rank = (row: ListRow, at: number): number => {
    const cells = filled(row)
    if (holdsName(row) || (separator === SPACE && cells.length !== width)) return 0
    const headings = cells.map(headingOf)
    const isWide = cells.length > 1

    // A title may hold a name, as in "Account:,shop.example", and sorting may move a header down.
    if (row.line > firstLine) return isWide && !holdsValues(row) && headsNames(row, rows[at + 1]) ? 4 : 0
    if (cells.some(isNamed)) return isWide && !holdsValues(row) ? 5 : 3
    if (holdsValues(row) || (separator !== undefined && width > 1 && !isWide)) return 0
    // "Domains by registrar" is a title, though it has the word.
    if (!isWide) return headings[0] && (cells[0] as string).split(' ').length <= 2 ? 2 : 0
    return headings.some(Boolean) ? 2 : data.length > 0 && 2 * cells.length > width ? 1 : 0
  }
  const ranks = top.map(rank)
  const best = Math.max(0, ...ranks)
  return best > 0 ? top[ranks.indexOf(best)] : undefined
}

function withoutComments(text: string): string {
  return text
    .split('\n')
    .map((line) => (line.includes('"') ? line : withoutComment(line)))
    .join('\n')
}

/** Under a header a `#` may be part of a value, as in "Order #12". Without one it starts a comment. */
function tableBy(text: string, separator: string, column?: string): Layout {
  const rows = splitRows(text, separator)
  const header = findHeader(rows, separator, column)
  if (header || !text.includes('#')) return { separator, rows, header }
  const bare = splitRows(withoutComments(text), separator)
  const hasLostNames = bare.filter(holdsName).length < rows.filter(holdsName).length
  return { separator, rows: hasLostNames ? rows : bare }
}

/** In order of weight: a header for the names, the rows with a name in a cell of its own, any header, and even rows. */
function scoreOf({ rows, header }: Layout): number[] {
  const data = rows.filter(({ cells }) => cells.some((cell) => nameIn(withoutComment(cell).trim())))
  const hasHeader = header !== undefined && filled(header).length > 1
  const isNamed = hasHeader && header.cells.some((cell) => headingOf(cell) === 'domain')
  const { value: width, count } = commonest(data.map(({ cells }) => cells.length))
  if (!isNamed && width < 2 && !(hasHeader && header.cells.some(headingOf))) return [0]
  return [Number(isNamed && rows.some(holdsName)), data.length, Number(hasHeader), count]
}

/** Registrars and name servers recur, or show by their form. */
export function looksLikeServices(names: Name[]): boolean {
  const marked = names.filter((name) => isNameServer(name) || isBrand(name))
  return 2 * marked.length > names.length || 2 * new Set(names.map(({ domain }) => domain)).size <= names.length
}

/** With no header, only the values tell a table from lines that each have several names. */
function isTable({ rows, header, separator }: Layout): boolean {
  if (header && filled(header).length > 1) return true
  const data = rows.filter(holdsName)
  const wide = data.filter((row) => filled(row).length > 1)
  if (wide.length === 0 || 2 * wide.length < data.length) return false
  const isEven = new Set(data.map(({ cells }) => cells.length)).size === 1
  const seconds = wide.flatMap((row) => onlyNames(filled(row)[1] as string))
  if (seconds.length > 1 && looksLikeServices(seconds)) return true
  const mixed = wide.filter((row) => filled(row).some((cell) => onlyNames(cell).length === 0 && !looksMistyped(cell)))
  // Single spaces part the words of a sentence too.
  if (separator === SPACE) return isEven && data.length > 1 && mixed.length === data.length
  if (2 * mixed.length > wide.length) return true
  const isTyped = wide.every(({ text }) => text.includes(`${separator} `)) && /[,;]/.test(separator ?? '')
  return isEven && wide.length > 1 && !isTyped
}

function bestSeparator(text: string, column?: string): string | undefined {
  const sample = text.split('\n', SAMPLE_LINES).join('\n')
  let best: { separator?: string; score: number[] } = { score: [0, 0, 0, 0] }
  for (const separator of SEPARATORS.filter((candidate) => sample.includes(candidate))) {
    const score = scoreOf(tableBy(sample, separator, column))
    const lead = score.map((value, index) => value - (best.score[index] as number)).find(Boolean) ?? 0
    if (lead > 0) best = { separator, score }
  }
  return best.separator
}

export function plainList(text: string, column?: string): Layout {
  const rows = linesOf(text.replace(EXCEL_SEPARATOR, '')).map((row) => ({
    ...row,
    cells: [row.text.replace(/^[\s,;"]+/, '').replace(/(?<![\s,;"])[\s,;"]+$/, '')],
  }))
  return { rows, header: findHeader(rows, undefined, column) }
}

/** `column` is the user's word that this is a table, and may be one of its headers. */
export function findLayout(given: string, column?: string): Layout {
  const text = given.replace(EXCEL_SEPARATOR, '')
  const separator = EXCEL_SEPARATOR.exec(given)?.[1] ?? bestSeparator(text, column)
  const table = separator === undefined ? undefined : tableBy(text, separator, column)
  return table && (column !== undefined || isTable(table)) ? table : plainList(text, column)
}
