/** The rows that records of every kind have. */
import type { EventAction, Remark, WhoisRecord } from '../../../parsers/record.js'
import { toUnicodeName } from '../../../parsers/values/names.js'
import { joined, type Rows, withAside } from './rows.js'

const MAX_REMARK_LINES = 4
/** The registry's own word for a state that RDAP has none for. */
const OWN_STATUS = 'Registry status'

/** Remarks that hold another object, or repeat a row. They are only counted. */
const ASIDE = /^(?:Related |Record (?:at|in) |nsset|keyset|Parent$)/

const DATE_LABELS: [EventAction, label: string][] = [
  ['expiration', 'Expires'],
  ['deletion', 'Deletion'],
  ['registration', 'Created'],
  ['last changed', 'Updated'],
  ['transfer', 'Transferred'],
]

/** In the registry's own offset, since the reader's zone could show another day than the WHOIS text does. */
export function dayOf(date: string): string {
  return date.slice(0, 10)
}

export function bothForms(name: string): string {
  return withAside(toUnicodeName(name), name)
}

/** `told` are the dates that other rows give. */
export function addDates(rows: Rows, { events }: WhoisRecord, told: EventAction[] = []): void {
  const left = new Set(events)
  const take = (wanted: EventAction): string | undefined => {
    const event = events.find(({ action }) => action === wanted)
    if (event) left.delete(event)
    return event && dayOf(event.date)
  }
  for (const action of told) take(action)
  for (const [action, label] of DATE_LABELS) if (!told.includes(action)) rows.add(label, take(action))
  rows.omit(left.size, 'date')
}

export function addStatus(rows: Rows, { remarks }: WhoisRecord, words: string[]): void {
  const lines = remarks.flatMap(({ title, lines }) => (title === OWN_STATUS ? lines : []))
  // .be calls every registered name "NOT AVAILABLE", which reads as if it had no status to give.
  const telling = lines.filter((line) => !/availab/i.test(line))
  rows.omit(lines.length - telling.length, 'other line')
  const own = joined(telling)
  rows.add('Status', [words.join(', '), own && (words.length > 0 ? `in the registry's words: ${own}` : own)])
}

export function remarkLines(remarks: Remark[]): number {
  return remarks.reduce((sum, { lines }) => sum + lines.length, 0)
}

export function addRemarks(rows: Rows, { remarks, unmapped }: WhoisRecord): void {
  const lines = remarks
    .filter(({ title }) => title !== OWN_STATUS && !ASIDE.test(title))
    .flatMap(({ title, lines }) =>
      lines
        .filter((line) => line.trim())
        .map((line, index) => (index > 0 || /^(?:remarks?)?$/i.test(title) ? line : `${title}: ${line}`)),
    )
  rows.add('Remarks', rows.first(lines, MAX_REMARK_LINES, 'other line'))
  rows.omit(unmapped.length + remarkLines(remarks.filter(({ title }) => ASIDE.test(title))), 'other line')
}
