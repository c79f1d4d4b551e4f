/** The rows as a table with no borders. Where the terminal is narrow, text wraps, and none is cut. */
import Table from 'cli-table3'
import type { Level, Row } from '../../../summary/row.js'
import { cellText, paint, readableName, type TerminalStyle } from './cell.js'
import { widthOf, wrap } from './wrap.js'

const HEAD = ['LEVEL', 'DOMAIN', 'DAYS', 'EXPIRES', 'REGISTRAR', 'NOTE']
const [DOMAIN, DAYS, REGISTRAR, NOTE] = [1, 2, 4, 5]
const GAP = 2
/** A column is not squeezed below this. */
const NARROWEST = 12
const ROOMY = 30

const BORDERS =
  'top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid middle right right-mid'
const chars = Object.fromEntries(BORDERS.split(' ').map((name) => [name, '']))
const style = { head: [], border: [], 'padding-left': 0, 'padding-right': GAP }
const colAligns = HEAD.map((_, index) => (index === DAYS ? 'right' : 'left'))

function cellsOf(row: Row, terminalStyle: TerminalStyle): string[] {
  const { level, domain, daysLeft, expires, registrar, note } = row
  const name = readableName(row)
  // The A-label tells apart names that look alike.
  const notes = name === domain ? note : `${note} (${domain})`
  const cells = [level.toUpperCase(), name, `${daysLeft ?? ''}`, expires?.slice(0, 10) ?? '', registrar ?? '']
  return [...cells.map((cell) => cellText(cell, terminalStyle) || '-'), cellText(notes, terminalStyle)]
}

/** The widths of the columns that there is room for. The others' text goes under its row. */
function fitted(natural: number[], width: number): number[] {
  const spare = (widths: number[]): number => widths.reduce((left, used) => left - used - GAP, width + GAP)
  const squeezed = (widths: number[], index: number, least: number): number[] => {
    const wanted = widths[index]
    return wanted === undefined ? widths : widths.with(index, Math.min(wanted, Math.max(least, wanted + spare(widths))))
  }
  const whole = squeezed(natural, NOTE, ROOMY)
  if (spare(whole) >= 0) return whole
  for (let count = NOTE; ; count--) {
    const widths = squeezed(natural.slice(0, count), REGISTRAR, NARROWEST)
    const tight = squeezed(widths, DOMAIN, count > REGISTRAR ? ROOMY : NARROWEST)
    if (spare(tight) >= 0 || count === DAYS + 1) return tight
  }
}

/** Each row is a table of its own with the same widths, since cli-table3 takes quadratic time to lay out many. */
function draw(cells: string[], level: Level | undefined, widths: number[], terminalStyle: TerminalStyle): string {
  const last = widths.length - 1
  const wrapped = widths.map((width, index) => wrap(cells[index] as string, width).join('\n'))
  // The last column needs no padding, and may be very wide.
  const colWidths = widths.map(
    (width, index) => GAP + (index === NOTE ? Math.min(width, widthOf(cells[last] as string)) : width),
  )
  const table = new Table({ chars, style, colAligns, colWidths })
  table.push(wrapped.with(0, level ? paint(cells[0] as string, level, terminalStyle) : (cells[0] as string)))
  const indent = ' '.repeat((widths[0] as number) + GAP)
  const below = level ? cells.slice(widths.length).filter((cell) => cell && cell !== '-') : []
  const room = Math.max(NARROWEST, (terminalStyle.width ?? Infinity) - indent.length)
  const lines = [
    ...table.toString().split('\n'),
    ...below.flatMap((cell) => wrap(cell, room)).map((line) => indent + line),
  ]
  return lines.map((line) => `${line.trimEnd()}\n`).join('')
}

/** Gives the lines of one row at a time. */
export function* tableOf(rows: Row[], terminalStyle: TerminalStyle): Generator<string, void> {
  if (rows.length === 0) return
  const natural = HEAD.map(widthOf)
  for (const row of rows)
    for (const [index, cell] of cellsOf(row, terminalStyle).entries())
      natural[index] = Math.max(natural[index] as number, widthOf(cell))
  const widths = fitted(natural, terminalStyle.width ?? Infinity)
  yield draw(HEAD, undefined, widths, terminalStyle)
  for (const row of rows) yield draw(cellsOf(row, terminalStyle), row.level, widths, terminalStyle)
}
