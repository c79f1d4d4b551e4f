/** A list in one line. It calls nothing fine that has not been seen. */
import { count } from '../../count.js'
import { LEVELS, type Level, THRESHOLDS } from '../../summary/row.js'
import { type Item, isSettled } from './list-run.js'

export interface Verdict {
  sentence: string
  /** The levels that occur, most urgent first. */
  counts: [Level, number][]
}

function sentenceOf(items: Item[], number: (level: Level) => number): string {
  const urgent = number('critical') + number('warning')
  const isWhole = items.every(isSettled)
  if (items.every(({ name }) => name === undefined)) return 'This list holds no domain name'
  if (urgent > 0) return `${count(urgent, 'name needs', 'names need')} attention${isWhole ? '' : ' so far'}`
  if (!isWhole)
    return items.some(({ phase }) => phase === 'stopped') ? 'Stopped before the end' : 'Looking up the list…'
  if (number('unknown') > 0) return `${number('unknown')} of ${items.length} could not be checked`
  const undated = items.filter(({ row }) => row.expires === null).length
  if (undated === items.length) return 'Registered, with no published expiry'
  return `No ${undated > 0 ? 'published expiry is' : 'name expires'} within ${THRESHOLDS.warnDays} days`
}

export function verdictOf(items: Item[]): Verdict {
  const number = (level: Level): number => items.filter((item) => isSettled(item) && item.row.level === level).length
  const counts = LEVELS.map((level): [Level, number] => [level, number(level)]).filter(([, n]) => n > 0)
  return { sentence: sentenceOf(items, number), counts }
}
