/** What each format prints: as an answer comes, and at the end. */
import { stringify } from 'csv-stringify/sync'
import { byUrgency, CSV_COLUMNS, csvCells, type Row, type Thresholds } from '../../../summary/row.js'
import type { Summary, SummaryFailure } from '../../../summary/types.js'
import type { TerminalStyle } from './cell.js'
import { tableOf } from './table.js'
import { type Outcome, verdict } from './verdict.js'

export interface Format {
  /** Gives the text to print at once, if any. */
  add(entry: Summary | SummaryFailure, row: Row): string | undefined
  end(outcome: Outcome): Iterable<string>
}

function sorted(print: (rows: Row[], outcome: Outcome) => Iterable<string>): Format {
  const rows: Row[] = []
  return {
    // V8 keeps a whole reply alive for as long as a string that was sliced from it. A clone has strings of its own.
    add: (_, row) => void rows.push(structuredClone(row)),
    end: (outcome) => print(rows.sort(byUrgency), outcome),
  }
}

export const FORMATS = new Map<string, (terminalStyle: TerminalStyle, thresholds: Thresholds) => Format>([
  [
    'text',
    (terminalStyle, thresholds) =>
      sorted(function* (rows, outcome) {
        yield verdict(rows, outcome, thresholds, terminalStyle)
        yield* tableOf(rows, terminalStyle)
      }),
  ],
  [
    'csv',
    ({ printable }) =>
      sorted(function* (rows) {
        yield stringify([CSV_COLUMNS])
        // Quotes keep a spreadsheet that splits at semicolons out of a cell, and a first cell from reading as a comment.
        for (const row of rows) yield stringify([csvCells(row).map(printable)], { quoted_match: /[;#]/ })
      }),
  ],
  ['ndjson', ({ printable }) => ({ add: (entry) => `${printable(JSON.stringify(entry))}\n`, end: () => [] })],
])
