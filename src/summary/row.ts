/** One name of a list, as the report and the page's table show it. The page bundles this, so it imports only types. */
import type { Summary, SummaryFailure } from './types.js'

/** Most urgent first. */
export const LEVELS = ['critical', 'warning', 'unknown', 'ok'] as const
export type Level = (typeof LEVELS)[number]

/** A name is critical, or a warning, with fewer days left than these. */
export interface Thresholds {
  warnDays: number
  criticalDays: number
}

export const THRESHOLDS: Thresholds = { warnDays: 30, criticalDays: 7 }

export interface Row {
  domain: string
  level: Level
  /** Null where the lookup failed. */
  state: Summary['state'] | null
  daysLeft: number | null
  expires: string | null
  registrar: string | null
  /** Why there is no expiry, or what else needs a look. It may be empty. */
  note: string
}

/** A name in these is being lost, whatever its date says. */
const DELETION: Record<string, string> = {
  redemptionPeriod: 'Deleted, but the holder can still restore it.',
  pendingDelete: 'Its deletion is under way.',
}

export function hasDeletionStatus({ status }: Summary): boolean {
  return status.some((word) => word in DELETION)
}

/** Says why a summary has no expiry. */
export function noExpiryText({ state, noExpiryReason }: Summary): string | undefined {
  if (state !== 'registered') return state === 'reserved' ? 'Reserved by the registry.' : 'Not registered.'
  if (noExpiryReason === 'not-published') return 'The registry publishes no expiry date.'
  return noExpiryReason ? 'The answer was incomplete: it has no expiry date that could be read.' : undefined
}

/** The registry has added a year by itself, and the registrar has not. */
function mayBeUnpaid({ status, dates: { registrarExpires } }: Summary): boolean {
  return status.includes('autoRenewPeriod') && registrarExpires !== null && Date.parse(registrarExpires) < Date.now()
}

function levelOf(summary: Summary, { warnDays, criticalDays }: Thresholds): Level {
  const { isRegistered, daysLeft, noExpiryReason } = summary
  if (!isRegistered || hasDeletionStatus(summary)) return 'critical'
  if (daysLeft === null) return noExpiryReason === 'not-published' ? 'ok' : 'unknown'
  return daysLeft < criticalDays ? 'critical' : daysLeft < warnDays || mayBeUnpaid(summary) ? 'warning' : 'ok'
}

export function toRow(entry: Summary | SummaryFailure, thresholds: Thresholds = THRESHOLDS): Row {
  const { domain } = entry
  if ('error' in entry)
    return { domain, level: 'unknown', state: null, daysLeft: null, expires: null, registrar: null, note: entry.error }
  const { state, daysLeft, dates, registrar, status, warnings } = entry
  const notes = [...status.map((word) => DELETION[word]), noExpiryText(entry), ...warnings]
  return {
    domain,
    level: levelOf(entry, thresholds),
    state,
    daysLeft,
    expires: dates.expires,
    registrar: registrar.name,
    note: notes.filter(Boolean).join(' '),
  }
}

/** Within a level, a name that is not registered comes first, and a registered one with no date last. */
export function byUrgency(a: Row, b: Row): number {
  const days = ({ daysLeft, state }: Row): number => daysLeft ?? (state === 'registered' ? 1e9 : -1e9)
  return (
    LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
    days(a) - days(b) ||
    Number(a.domain > b.domain) - Number(a.domain < b.domain)
  )
}

export const CSV_COLUMNS = [
  'domain',
  'level',
  'state',
  'daysLeft',
  'expires',
  'registrar',
  'note',
] as const satisfies (keyof Row)[]

/** A spreadsheet takes a cell that starts with one of these for a formula. Some start a new cell at a semicolon. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g

/** The row's cells, before quoting. Text is on one line, and no formula. A negative number stays a number. */
export function csvCells(row: Row): string[] {
  return CSV_COLUMNS.map((column) => {
    const value = row[column] ?? ''
    return typeof value === 'number' ? `${value}` : value.replace(/\p{Cc}+/gu, ' ').replace(FORMULA, "$1'")
  })
}
