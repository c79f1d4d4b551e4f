/** The table's columns: what each shows, and how it sorts. */
import { byUrgency, LEVELS, type Row } from '../../summary/row.js'
import { formatDate } from './dates.js'
import { type Child, el } from './dom.js'
import { lookupLink } from './links.js'
import { type Item, isSettled } from './list-run.js'
import { capitalise } from './parts.js'
import { LEVEL_WORDS } from './statuses.js'

export interface Column {
  title: string
  className: string
  content(item: Item): Child[]
  /** A row with no value goes last, in either direction. */
  sortKey(row: Row): string | number | null
}

const collator = new Intl.Collator('en', { numeric: true })

function levelCell(item: Item): Child[] {
  const [word, tone] = LEVEL_WORDS[item.row.level]
  return [isSettled(item) ? el('span', `pill ${tone}`, word) : el('span', 'pill gap', capitalise(item.phase))]
}

function nameCell({ name, row, unicodeName }: Item): Child[] {
  if (name === undefined) return [el('span', 'nameless', row.domain)]
  // The A-label stands beside it, since a U-label can pass for another name.
  return [lookupLink(row.domain, unicodeName), unicodeName && el('div', 'aside', row.domain)]
}

function daysCell({ row: { daysLeft } }: Item): Child[] {
  if (daysLeft === null) return []
  // On a phone the column's heading is not above its cells.
  return [`${daysLeft}`, el('span', 'unit', Math.abs(daysLeft) === 1 ? ' day left' : ' days left')]
}

function dateCell({ row: { expires } }: Item): Child[] {
  if (expires === null) return []
  const full = formatDate(expires)
  return [Object.assign(el('time', '', full.split(',')[0]), { dateTime: expires, title: full })]
}

export const URGENCY: Column = {
  title: 'Urgency',
  className: 'level',
  content: levelCell,
  sortKey: ({ level }) => LEVELS.indexOf(level),
}

export const COLUMNS: Column[] = [
  { title: 'Domain', className: 'name', content: nameCell, sortKey: ({ domain }) => domain },
  URGENCY,
  { title: 'Days left', className: 'days', content: daysCell, sortKey: ({ daysLeft }) => daysLeft },
  {
    title: 'Expires',
    className: 'date',
    content: dateCell,
    sortKey: ({ expires }) => (expires === null ? null : Date.parse(expires)),
  },
  {
    title: 'Registrar',
    className: 'registrar',
    content: ({ row }) => [row.registrar ?? ''],
    sortKey: (row) => row.registrar,
  },
  {
    title: 'Note',
    className: 'remark',
    content: ({ row, phase }) => [phase !== 'queued' && phase !== 'asking' && row.note],
    sortKey: ({ note }) => note || null,
  },
]

/** The names with no answer yet stay at the end, in the list's order. */
export function sorted(items: Item[], { sortKey }: Column, direction: 1 | -1): Item[] {
  const compare = ({ row: a }: Item, { row: b }: Item): number => {
    const [x, y] = [sortKey(a), sortKey(b)]
    if (x === null || y === null) return Number(x === null) - Number(y === null) || byUrgency(a, b)
    const order = typeof x === 'number' ? x - Number(y) : collator.compare(x, `${y}`)
    return direction * (order || byUrgency(a, b))
  }
  return [...items.filter(isSettled).sort(compare), ...items.filter((item) => !isSettled(item))]
}
