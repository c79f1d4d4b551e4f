/** One name of a list, as the report and the page's table show it. The page bundles this, so it imports only types. */
import type { Concern, Summary, SummaryFailure } from './types.js'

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
  /** Each list is parted by spaces. */
  status: string
  nameservers: string
  /** The concern that gives the row its level, if one does. */
  cause?: Concern['code']
}

export function hasConcern({ concerns }: Pick<Summary, 'concerns'>, wanted: Concern['code']): boolean {
  return concerns.some(({ code }) => code === wanted)
}

/** The date that `daysLeft` counts to. */
export function dueDateOf(summary: Pick<Summary, 'concerns' | 'dates'>): string | null {
  return hasConcern(summary, 'renewal-unpaid') ? summary.dates.registrarExpires : summary.dates.expires
}

export function worse(a: Level, b: Level): Level {
  return LEVELS.indexOf(a) < LEVELS.indexOf(b) ? a : b
}

/** The same for any order and letter case. */
export function nameserverNames({ nameservers }: Summary): string[] {
  return [...new Set(nameservers.map(({ name }) => name))].sort()
}

/** Says why a summary has no expiry. */
export function noExpiryText({ state, noExpiryReason }: Summary): string | undefined {
  if (state !== 'registered') return state === 'reserved' ? 'Reserved by the registry.' : 'Not registered.'
  if (noExpiryReason === 'not-published') return 'The registry publishes no expiry date.'
  return noExpiryReason ? 'The answer was incomplete: it has no expiry date that could be read.' : undefined
}

/** What the days left make of a name, before its concerns. */
export function levelOfDays(daysLeft: number, { warnDays, criticalDays }: Thresholds = THRESHOLDS): Level {
  return daysLeft < criticalDays ? 'critical' : daysLeft < warnDays ? 'warning' : 'ok'
}

function levelOfTerm({ isRegistered, daysLeft, noExpiryReason }: Summary, thresholds: Thresholds): Level {
  if (!isRegistered) return 'critical'
  if (daysLeft === null) return noExpiryReason === 'not-published' ? 'ok' : 'unknown'
  return levelOfDays(daysLeft, thresholds)
}

const UNANSWERED = { state: null, daysLeft: null, expires: null, registrar: null, status: '', nameservers: '' }

export function toRow(entry: Summary | SummaryFailure, thresholds: Thresholds = THRESHOLDS): Row {
  const { domain } = entry
  if ('error' in entry) return { domain, level: 'unknown', ...UNANSWERED, note: entry.error }
  const { state, daysLeft, dates, registrar, status, warnings, concerns } = entry
  const level = concerns.map(({ level }): Level => level).reduce(worse, levelOfTerm(entry, thresholds))
  const notes = [...concerns.map(({ text }) => text), noExpiryText(entry), ...warnings]
  return {
    domain,
    level,
    state,
    daysLeft,
    expires: dates.expires,
    registrar: registrar.name,
    note: notes.filter(Boolean).join(' '),
    status: status.join(' '),
    nameservers: nameserverNames(entry).join(' '),
    cause: concerns.find((concern) => concern.level === level)?.code,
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
  'status',
  'nameservers',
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
