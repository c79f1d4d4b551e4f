/** Dates as registries write them, to RFC 3339. */
import { abbreviationOffset, zoneOffset } from './zones.js'

export const DATE_ORDERS = ['day-first', 'month-first'] as const

export interface DateRules {
  /** The IANA zone of a time that names none. UTC by default. */
  timeZone?: string
  /** How to read `04/06/2003`. Without it, such a date is read only where one order is impossible. */
  dateOrder?: (typeof DATE_ORDERS)[number]
}

/** English, French, Spanish, Portuguese and German. */
const MONTH_NAMES = [
  'jan january janv janvier ene enero janeiro januar',
  'feb february févr février febrero fev fevereiro februar',
  'mar march mars marzo março märz',
  'apr april avr avril abr abril',
  'may mai mayo maio',
  'jun june juin junio junho juni',
  'jul july juil juillet julio julho juli',
  'aug august août ago agosto',
  'sep sept september septembre septiembre set setembro',
  'oct october octobre octubre out outubro okt oktober',
  'nov november novembre noviembre novembro',
  'dec december déc décembre dic diciembre dez dezembro dezember',
]
const MONTHS = new Map(MONTH_NAMES.flatMap((names, i) => names.split(' ').map((name) => [name, i + 1] as const)))

const CANONICAL = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?Z$/
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d\d?|\p{L}{3,9})[-/.月] ?(\d\d?)[.日]?|(\d\d)(\d\d))(?!\d)/u
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)\.?/
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ](?:de )?(\p{L}{3,10})[.,]?[-/ ](?:de )?(\d{4})(?!\d)/u
const NAME_AND_DAY = /^(\p{L}{3,10})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})(?!\d)/u
const UNIX_STYLE = /^(\p{L}{3} \d\d?) (\d\d?:\d\d:\d\d(?: \S{1,9})?) (\d{4})( [a-z]{3,4})?$/u
const COMPACT = /^(\d{8})t?(\d\d)(\d\d)(\d\d)(z?)$/
const TIME = /^(?:-?t|,? (?:at |- )?)(\d\d?):(\d\d)(?::(\d\d)(\.\d{1,9})?)?(?: ?([ap])m\b)?/
const OFFSET = /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?(\d\d))?(?: [a-z]{3,4})?$/
/** The form, printed beside the date. */
const FORMAT_HINT = / \((?:yyyy-mm-dd|dd[-/]mm[-/]yyyy)\)$/

type Day = [year: number, month: number, day: number, length: number]

const monthOf = (text = '') => MONTHS.get(text) ?? Number(text)
const two = (value: number) => (value < 10 ? `0${value}` : `${value}`)

function readDay(text: string, order: DateRules['dateOrder']): Day | undefined {
  let m = YEAR_FIRST.exec(text)
  if (m) return [Number(m[1]), monthOf(m[2] ?? m[4]), Number(m[3] ?? m[5]), m[0].length]
  m = YEAR_LAST.exec(text)
  if (m) {
    const [first, second] = [Number(m[1]), Number(m[3])]
    // No country puts the month first between dots.
    const isClear = first > 12 || second > 12 || first === second || m[2] === '.'
    const isShortYear = m[4]?.length === 2
    if (!order && (isShortYear || !isClear)) return undefined
    // No domain is older than 1985.
    const year = Number(m[4]) + (isShortYear ? (Number(m[4]) >= 85 ? 1900 : 2000) : 0)
    const isMonthFirst = order ? order === 'month-first' : second > 12
    return [year, isMonthFirst ? first : second, isMonthFirst ? second : first, m[0].length]
  }
  m = DAY_AND_NAME.exec(text)
  if (m) return [Number(m[3]), monthOf(m[2]), Number(m[1]), m[0].length]
  m = NAME_AND_DAY.exec(text)
  return m ? [Number(m[3]), monthOf(m[1]), Number(m[2]), m[0].length] : undefined
}

/** Years outside the range are placeholders: 0001, 1970, 9999. */
function exists(year: number, month: number, day: number): boolean {
  if (!(year > 1970 && year < 3000 && month >= 1 && month <= 12 && day >= 1)) return false
  return day <= 28 || day <= new Date(Date.UTC(year, month, 0)).getUTCDate()
}

function readOffset(zone: string, wallClock: number, timeZone: string | undefined): number | undefined {
  const stated = OFFSET.exec(zone)
  if (stated) {
    const [hours, minutes] = [Number(stated[2]), Number(stated[3] ?? 0)]
    return hours > 14 || minutes > 59 ? undefined : (stated[1] === '-' ? -1 : 1) * (hours * 60 + minutes)
  }
  if (zone === '') return timeZone ? zoneOffset(timeZone, wallClock) : 0
  // Some print their winter zone all year, and CST, IST and BST mean what the registry's own zone means by them.
  if (timeZone && /^(?:[cew]et|[cib]st)$/.test(zone)) return zoneOffset(timeZone, wallClock)
  return abbreviationOffset(zone)
}

function formatOffset(minutes: number): string {
  const size = Math.abs(minutes)
  return minutes === 0 ? 'Z' : `${minutes < 0 ? '-' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`
}

/**
 * The whole text as one instant. A stated offset is kept, and a bare day is that day at 00:00:00Z.
 * Undefined for anything else: a bound, a placeholder, an ambiguous or impossible day, words after the date.
 */
export function readDate(written: string, rules: DateRules = {}): string | undefined {
  if (written.length > 80) return undefined
  if (CANONICAL.test(written)) {
    const isReal = exists(Number(written.slice(0, 4)), Number(written.slice(5, 7)), Number(written.slice(8, 10)))
    return isReal ? written : undefined
  }
  const text = written
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(FORMAT_HINT, '')
    .replace(UNIX_STYLE, '$1 $3 $2$4')
    .replace(COMPACT, '$1 $2:$3:$4$5')
  const found = readDay(text, rules.dateOrder)
  if (!found) return undefined
  const [year, month, day, length] = found
  if (!exists(year, month, day)) return undefined
  const date = `${year}-${two(month)}-${two(day)}`
  const rest = text.slice(length)
  if (/^(?:\.|z| utc| gmt)?$/.test(rest)) return `${date}T00:00:00Z`

  const time = TIME.exec(rest)
  if (!time) return undefined
  const [minute, second] = [Number(time[2]), Number(time[3] ?? 0)]
  const hour = time[5] ? (Number(time[1]) % 12) + (time[5] === 'p' ? 12 : 0) : Number(time[1])
  if (hour > 23 || minute > 59 || second > 59) return undefined
  const zone = rest.slice(time[0].length).replace(/[()]/g, '').trim()
  const offset = readOffset(zone, Date.UTC(year, month - 1, day, hour, minute, second), rules.timeZone)
  if (offset === undefined) return undefined
  return `${date}T${two(hour)}:${two(minute)}:${two(second)}${time[4] ?? ''}${formatOffset(offset)}`
}
