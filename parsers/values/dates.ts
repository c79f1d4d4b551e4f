/** Dates as registries write them, to RFC 3339. */
import { abbreviationOffset, zoneOffset } from './zones.js'

export const DATE_ORDERS = ['day-first', 'month-first'] as const

export interface DateRules {
  /** The IANA zone of a time that names none. Without it, only the day of such a time is known. */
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

/** RFC 3339 in UTC, or a day with or without a local time: the commonest forms, which need no rewriting. */
const PLAIN =
  /^\d{4}(?:-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?Z|(?:-\d\d-|\/\d\d\/|\.\d\d\.)\d\d(?: (?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)?)$/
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

const numberOf = (digits = ''): number => digitsAt(digits, 0, digits.length)
const monthOf = (text = '') => (text.charCodeAt(0) <= 0x39 ? numberOf(text) : (MONTHS.get(text) ?? Number.NaN))
const two = (value: number) => (value < 10 ? `0${value}` : `${value}`)

function readDay(text: string, order: DateRules['dateOrder']): Day | undefined {
  let m = YEAR_FIRST.exec(text)
  if (m) return [numberOf(m[1]), monthOf(m[2] ?? m[4]), numberOf(m[3] ?? m[5]), m[0].length]
  m = YEAR_LAST.exec(text)
  if (m) {
    const [first, second] = [numberOf(m[1]), numberOf(m[3])]
    // No country puts the month first between dots.
    const isClear = first > 12 || second > 12 || first === second || m[2] === '.'
    const isShortYear = m[4]?.length === 2
    if (!order && (isShortYear || !isClear)) return undefined
    // No domain is older than 1985.
    const year = numberOf(m[4]) + (isShortYear ? (numberOf(m[4]) >= 85 ? 1900 : 2000) : 0)
    const isMonthFirst = order ? order === 'month-first' : second > 12
    return [year, isMonthFirst ? first : second, isMonthFirst ? second : first, m[0].length]
  }
  m = DAY_AND_NAME.exec(text)
  if (m) return [numberOf(m[3]), monthOf(m[2]), numberOf(m[1]), m[0].length]
  m = NAME_AND_DAY.exec(text)
  return m ? [numberOf(m[3]), monthOf(m[1]), numberOf(m[2]), m[0].length] : undefined
}

/** Years outside the range are placeholders: 0001, 1970, 9999. */
function exists(year: number, month: number, day: number): boolean {
  if (!(year > 1970 && year < 3000 && month >= 1 && month <= 12 && day >= 1)) return false
  return day <= (month === 2 ? 28 : 30) || day <= new Date(Date.UTC(year, month, 0)).getUTCDate()
}

function readOffset(zone: string, wallClock: number, timeZone: string | undefined): number | undefined {
  if (zone === '') return timeZone ? zoneOffset(timeZone, wallClock) : undefined
  const stated = OFFSET.exec(zone)
  if (stated) {
    const [hours, minutes] = [Number(stated[2]), Number(stated[3] ?? 0)]
    return hours > 14 || minutes > 59 ? undefined : (stated[1] === '-' ? -1 : 1) * (hours * 60 + minutes)
  }
  // Some print their winter zone all year, and CST, IST and BST mean what the registry's own zone means by them.
  if (timeZone && timeZone !== 'UTC' && /^(?:[cew]et|[cib]st)$/.test(zone)) return zoneOffset(timeZone, wallClock)
  return abbreviationOffset(zone)
}

function formatOffset(minutes: number): string {
  const size = Math.abs(minutes)
  return minutes === 0 ? 'Z' : `${minutes < 0 ? '-' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`
}

/** Lower-case text in a form that starts with its day. */
function rewritten(text: string): string {
  if (!/^\D|^\d{8}t?\d|\s\s|[^ -'*-~]/.test(text)) return text
  return text
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
    .replace(FORMAT_HINT, '')
    .replace(UNIX_STYLE, '$1 $3 $2$4')
    .replace(COMPACT, '$1 $2:$3:$4$5')
}

/** The number that those digits spell, without the cost of a string. */
function digitsAt(text: string, start: number, count: number): number {
  let number = 0
  for (let at = start; at < start + count; at++) number = number * 10 + text.charCodeAt(at) - 48
  return number
}

function readPlain(text: string, timeZone: string | undefined): string | undefined {
  const year = digitsAt(text, 0, 4)
  const month = digitsAt(text, 5, 2)
  const day = digitsAt(text, 8, 2)
  if (!exists(year, month, day)) return undefined
  if (text.length > 19) return text
  const date = text.charCodeAt(4) === 0x2d ? text.slice(0, 10) : `${text.slice(0, 4)}-${two(month)}-${two(day)}`
  if (text.length === 10 || !timeZone) return `${date}T00:00:00Z`
  const offset = zoneOffset(timeZone, Date.UTC(year, month - 1, day, digitsAt(text, 11, 2), digitsAt(text, 14, 2)))
  return offset === undefined ? undefined : `${date}T${text.slice(11)}${formatOffset(offset)}`
}

/**
 * The whole text as one instant. A stated offset is kept, and a bare day is that day at 00:00:00Z, as is a time in
 * an unknown zone.
 * Undefined for anything else: a bound, a placeholder, an ambiguous or impossible day, words after the date.
 */
export function readDate(written: string, rules: DateRules = {}): string | undefined {
  if (written.length > 80) return undefined
  if (PLAIN.test(written)) return readPlain(written, rules.timeZone)
  const text = rewritten(written.trim().toLowerCase())
  const found = readDay(text, rules.dateOrder)
  if (!found) return undefined
  const [year, month, day, length] = found
  if (!exists(year, month, day)) return undefined
  const date = `${year}-${two(month)}-${two(day)}`
  const rest = text.slice(length)
  if (/^(?:\.|z| utc| gmt)?$/.test(rest)) return `${date}T00:00:00Z`

  const time = TIME.exec(rest)
  if (!time) return undefined
  const [minute, second] = [numberOf(time[2]), numberOf(time[3])]
  const hour = time[5] ? (numberOf(time[1]) % 12) + (time[5] === 'p' ? 12 : 0) : numberOf(time[1])
  if (hour > 23 || minute > 59 || second > 59) return undefined
  const zone = rest.slice(time[0].length).replace(/[()]/g, '').trim()
  if (zone === '' && !rules.timeZone) return `${date}T00:00:00Z`
  const offset = readOffset(zone, Date.UTC(year, month - 1, day, hour, minute, second), rules.timeZone)
  if (offset === undefined) return undefined
  return `${date}T${two(hour)}:${two(minute)}:${two(second)}${time[4] ?? ''}${formatOffset(offset)}`
}

/** Whether `readDate` gives this for a day with no time. */
export const isBareDay = (date: string): boolean => date.endsWith('T00:00:00Z')

/** Whether `date` is only the day of a text that has a time too. */
export function lacksItsTime(date: string, written: string, rules: DateRules = {}): boolean {
  return !rules.timeZone && isBareDay(date) && readDate(written, { ...rules, timeZone: 'UTC' }) !== date
}
