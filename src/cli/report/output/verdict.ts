/** The first line of the text report, in the monitoring plugins' form. */
import { count } from '../../../count.js'
import { LEVELS, type Level, type Row, type Thresholds } from '../../../summary/row.js'
import { cellText, paint, readableName, type TerminalStyle } from './cell.js'

export interface Outcome {
  level: Level
  /** Set if the run was stopped: how many names have no row. */
  notLookedUp?: number
}

function finding(row: Row, { criticalDays }: Thresholds): string {
  const { level, state, daysLeft } = row
  const name = readableName(row)
  if (state === null) return name ? `the lookup of ${name.slice(0, 80)} failed` : 'a row holds no name'
  if (state !== 'registered') return `${name} is ${state === 'reserved' ? 'reserved, and ' : ''}not registered`
  // Only its status makes a name critical that has days to spare.
  if (level === 'critical' && (daysLeft ?? Infinity) >= criticalDays) return `${name} is being deleted`
  if (daysLeft === null)
    return level === 'ok' ? `${name} has no published expiry` : `the expiry of ${name} is not known`
  if (daysLeft < 0) return `${name} has expired`
  return `${name} expires in ${daysLeft === 0 ? 'less than a day' : count(daysLeft, 'day')}`
}

/** `rows` are in order of urgency. */
export function verdict(
  rows: Row[],
  { level, notLookedUp }: Outcome,
  thresholds: Thresholds,
  terminalStyle: TerminalStyle,
): string {
  const counts = LEVELS.map((of) => ({ of, number: rows.filter((row) => row.level === of).length }))
  const tally = counts.filter(({ number }) => number > 0).map(({ of, number }) => `${number} ${of}`)
  const text = [
    notLookedUp !== undefined && `stopped with ${count(notLookedUp, 'name')} not looked up`,
    rows[0] && `${finding(rows[0], thresholds)} (${tally.join(', ')})`,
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
