/** Which column of a table holds the names. */
import { ListError } from './error.js'
import { type Heading, headingOf, isSameHeader } from './headers.js'
import { looksLikeServices } from './layout.js'
import { isLegalForm, isNameServer, type Name } from './names.js'
import { onlyNames } from './phrase.js'
import type { ListRow } from './rows.js'

export interface Choice {
  /** From 0. */
  index: number
  /** A sentence, where another reading is possible. */
  doubt?: string
}

interface Column {
  index: number
  header: string
  heading: Heading | undefined
  /** The first name in each row's cell, if the cell holds names only. */
  values: (Name | undefined)[]
  /** Those of them that have a known TLD. */
  names: Name[]
  filledCells: number
}

const MAX_COLUMNS = 500

function columnsOf(rows: ListRow[], header: ListRow | undefined): Column[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header?.cells.length ?? 0)
  return Array.from({ length: Math.min(width, MAX_COLUMNS) }, (_, index) => {
    const title = header?.cells[index] ?? ''
    const values = rows.map(({ cells }) =>
      isLegalForm(cells[index + 1] ?? '') ? undefined : onlyNames(cells[index] ?? '')[0],
    )
    const names = values.filter((name): name is Name => name?.hasKnownTld === true)
    const filledCells = rows.filter(({ cells }) => cells[index]).length
    return { index, header: title, heading: headingOf(title), values, names, filledCells }
  })
}

function describe({ index, header, values }: Column): string {
  const example = values.find(Boolean)?.text.slice(0, 60)
  const details = [header && `"${header.slice(0, 60)}"`, example && `such as ${example}`].filter(Boolean).join(', ')
  return `column ${index + 1}${details && ` (${details})`}`
}

function listOf(columns: Column[]): string {
  const shown = columns.slice(0, 8).map(describe)
  return new Intl.ListFormat('en').format(columns.length > 8 ? [...shown, `${columns.length - 8} more`] : shown)
}

/** A name and its URL, or its two IDNA forms, are the same list. */
function covers(column: Column, other: Column): boolean {
  return other.values.every((name, row) => !name || name.domain === column.values[row]?.domain)
}

function holdsNameServers({ names }: Column): boolean {
  return 2 * names.filter(isNameServer).length > names.length
}

export function givenColumn(given: string, rows: ListRow[], header: ListRow | undefined): Choice {
  const headers = header?.cells ?? []
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), headers.length)
  if (/^\d+$/.test(given)) {
    if (Number(given) >= 1 && Number(given) <= width) return { index: Number(given) - 1 }
    throw new ListError(`there is no column ${given}. The columns count from 1 to ${width}.`)
  }
  const matches = headers.flatMap((cell, index) => (isSameHeader(cell, given) ? [index] : []))
  if (matches.length === 1) return { index: matches[0] as number }
  if (matches.length > 1)
    throw new ListError(
      `columns ${matches.map((index) => index + 1).join(' and ')} are each headed "${given}". Give --column a number.`,
    )
  const known = header
    ? `The headers are ${headers.map((cell) => `"${cell}"`).join(', ')}.`
    : 'No header was found, so give a number.'
  throw new ListError(`no column is headed "${given}". ${known}`)
}

export function chooseColumn(rows: ListRow[], header: ListRow | undefined): Choice {
  const columns = columnsOf(rows, header)
  const withNames = columns.filter(({ names }) => names.length > 0)
  const possible = withNames.filter((column) => column.heading !== 'other' && !holdsNameServers(column))
  const headed = columns.filter(({ heading }) => heading === 'domain')
  const headedWithNames = headed.filter(({ values }) => values.some(Boolean))
  const likely = possible.filter(
    ({ index, names, filledCells, heading }) => heading || index === 0 || 2 * names.length >= filledCells,
  )
  const candidates = headedWithNames.length > 0 ? headedWithNames : likely
  const advice = 'Choose with --column, which takes a header or a number.'

  if (candidates.length === 0) {
    // Its rows are then reported one by one.
    const [named] = [...headed, ...columns.filter(({ heading }) => heading === 'site')]
    if (named?.names.length === 0 && possible.length === 0) return { index: named.index }
    const nearest = columns.filter(({ values }) => values.some(Boolean))
    throw new ListError(
      `no column clearly holds the domain names. ${nearest.length > 0 ? `The nearest: ${listOf(nearest)}. ` : ''}${advice}`,
    )
  }
  const chosen = candidates.find((column) => candidates.every((other) => covers(column, other)))
  if (!chosen) {
    const all = header ? '' : ' If every value is a name to look up, give --column all.'
    throw new ListError(
      `the names could be in ${listOf(candidates).replace(/ and (?=column)/, ' or ')}. ${advice}${all}`,
    )
  }
  const { index, heading, names } = chosen
  if (heading !== 'domain' && headed.length > 0)
    throw new ListError(`${describe(headed[0] as Column)} holds no names, though ${describe(chosen)} does. ${advice}`)
  if (!heading && index > 0 && looksLikeServices(names))
    throw new ListError(`${describe(chosen)} may hold registrars or companies, and no other holds names. ${advice}`)

  const others = possible.filter((column) => !covers(chosen, column))
  const taken = `The names are taken from ${describe(chosen)}`
  if (others.length > 0) return { index, doubt: `${taken}, and not from ${listOf(others)}. ${advice}` }
  const isPlain = heading || (index === 0 && !looksLikeServices(names))
  return isPlain ? { index } : { index, doubt: `${taken}. ${advice}` }
}
