/** The first line of the text report, in the monitoring plugins' form. */
import { count } from '../../../count.js'
import { LEVELS, type Level, type Row, type Thresholds } from '../../../summary/row.js'
import type { Concern } from '../../../summary/types.js'
import { cellText, paint, readableName, type TerminalStyle } from './cell.js'

export interface Outcome {
  level: Level
  /** Set if the run was stopped: how many names have no row. */
  notLookedUp?: number
  /** Set if the baseline could not be saved: why. */
  unsaved?: string
}

const CAUSES: Record<Concern['code'], string> = {
  'being-deleted': 'is being deleted',
  'on-hold': 'is on hold',
  'renewal-unpaid': 'has expired at its registrar, and its renewal is unpaid',
  'transfer-pending': 'has a transfer pending',
  lapsing: 'is lapsing',
  'renewal-unconfirmed': 'has an unconfirmed renewal',
  'status-unknown': 'has an unknown status',
  reregistered: 'was dropped and registered anew',
  'registrar-changed': 'has changed its registrar',
  'holder-changed': 'has changed its holder',
  'nameservers-changed': 'has changed its name servers',
  'transfer-lock-removed': 'has lost its transfer lock',
  'dnssec-removed': 'has lost its DNSSEC',
}

function finding(row: Row): string {
  const { level, state, daysLeft, cause } = row
  const name = readableName(row)
  if (state === null) return name ? `the lookup of ${name.slice(0, 80)} failed` : 'a row holds no name'
  if (state !== 'registered') return `${name} is ${state === 'reserved' ? 'reserved, and ' : ''}not registered`
  if (cause) return `${name} ${CAUSES[cause]}`
  if (daysLeft === null)
    return level === 'ok' ? `${name} has no published expiry` : `the expiry of ${name} is not known`
  if (daysLeft < 0) return `${name} has expired`
  return `${name} expires in ${daysLeft === 0 ? 'less than a day' : count(daysLeft, 'day')}`
}

/** `rows` are in order of urgency. */
export function verdict(
  rows: Row[],
  { level, notLookedUp, unsaved }: Outcome,
  thresholds: Thresholds,
  terminalStyle: TerminalStyle,
): string {
  const counts = LEVELS.map((of) => ({ of, number: rows.filter((row) => row.level === of).length }))
  const tally = counts.filter(({ number }) => number > 0).map(({ of, number }) => `${number} ${of}`)
  const text = [
    notLookedUp !== undefined && `stopped with ${count(notLookedUp, 'name')} not looked up`,
    unsaved,
    rows[0] && `${finding(rows[0])} (${tally.join(', ')})`,
  ]
  const least = rows.reduce((days, { daysLeft }) => Math.min(days, daysLeft ?? Infinity), Infinity)
  const data = [
    // A range that ends in a colon alerts below its number.
    `days_left=${least === Infinity ? 'U' : least};${thresholds.warnDays}:;${thresholds.criticalDays}:`,
    ...counts.map(({ of, number }) => `${of}=${number + (of === 'unknown' ? (notLookedUp ?? 0) : 0)}`),
  ]
  const status = paint(`DOMAINS ${level.toUpperCase()}`, level, terminalStyle)
  return `${status}: ${cellText(text.filter(Boolean).join(', '), terminalStyle)} | ${data.join(' ')}\n`
}
