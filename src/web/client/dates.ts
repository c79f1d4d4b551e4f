/** RFC 3339 dates in words. */
import { count } from '../../count.js'

const MINUTE = 60_000
const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec']

/** The gateway writes a day that has no time as midnight UTC. */
function isBareDay(date: string): boolean {
  return date.endsWith('T00:00:00Z')
}

/** In the registry's own offset, since the reader's zone could show another day than the WHOIS text does. */
export function formatDate(date: string): string {
  const [, year, month, day, time, zone] = /^(\d{4})-(\d\d)-(\d\d)T(\d\d:\d\d)[\d:.]*(Z|[+-].+)$/.exec(date) ?? []
  if (!year) return date
  const text = `${Number(day)} ${MONTHS[Number(month) - 1]} ${year}`
  return isBareDay(date) ? text : `${text}, ${time} UTC${zone === 'Z' ? '' : zone}`
}

/** Rounded down, so that the time left is never overstated. */
function span(from: number, to: number): string {
  const length = to - from
  if (length < MINUTE) return 'less than a minute'
  if (length < HOUR) return count(Math.floor(length / MINUTE), 'minute')
  if (length < 2 * DAY) return count(Math.floor(length / HOUR), 'hour')
  if (length < 90 * DAY) return count(Math.floor(length / DAY), 'day')
  const [start, end] = [new Date(from), new Date(to)]
  const placeInMonth = (date: Date): string => date.toISOString().slice(-16)
  const months =
    (end.getUTCFullYear() - start.getUTCFullYear()) * 12 +
    (end.getUTCMonth() - start.getUTCMonth()) -
    (placeInMonth(end) < placeInMonth(start) ? 1 : 0)
  const years = Math.floor(months / 12)
  return [years > 0 && count(years, 'year'), months % 12 > 0 && count(months % 12, 'month')].filter(Boolean).join(', ')
}

/** How far `date` is from `now`. A deadline has time left, or has passed. */
export function distance(date: string, now: number, isDeadline: boolean): string {
  const time = Date.parse(date)
  if (Number.isNaN(time)) return ''
  if (isBareDay(date) && now >= time && now < time + DAY) return 'today'
  if (time > now) return isDeadline ? `${span(now, time)} left` : `in ${span(now, time)}`
  return `${isDeadline ? 'passed ' : ''}${span(time, now)} ago`
}
