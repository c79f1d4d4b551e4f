/** A list's rows as a file to download. */
import { CSV_COLUMNS, csvCells, type Row } from '../../summary/row.js'
import { el } from './dom.js'

/** Excel reads a file with no byte-order mark in the system's own encoding. */
const BOM = '\ufeff'
/** Safari reads the URL after the click has returned. */
const KEEP_URL_MS = 60_000

/** RFC 4180 §2. */
function quote(cell: string): string {
  return /[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell
}

export function downloadCsv(rows: Row[]): void {
  const lines = [[...CSV_COLUMNS], ...rows.map(csvCells)].map((cells) => `${cells.map(quote).join(',')}\r\n`)
  const href = URL.createObjectURL(new Blob([BOM, ...lines], { type: 'text/csv;charset=utf-8' }))
  Object.assign(el('a'), { href, download: `domains-${new Date().toISOString().slice(0, 10)}.csv` }).click()
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS)
}
