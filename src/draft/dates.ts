/** What a registry's dates prove about their order, and what they leave open. */
import { actionOf } from '../../parsers/domains/fields/record-draft.js'
import { DATE_ORDERS, type DateRules, readDate } from '../../parsers/values/dates.js'
import type { ReadReply } from './replies.js'
import { dateIn, excerpt } from './values.js'

type DateOrder = NonNullable<DateRules['dateOrder']>

export interface DateFinding {
  dateOrder?: DateOrder
  notes: string[]
}

interface Dated {
  label: string
  value: string
  file: string
  /** The database's time stamp may be written by another program than the record is. */
  isStamp: boolean
}

/** A date whose first two numbers are its day and month, in either order. */
interface Numeric extends Dated {
  day: string
  /** Its separator and the length of its year. One form proves nothing about another. */
  form: string
  proves: DateOrder | undefined
}

const YEAR_LAST = /(?<![\d./-])\d\d?([-/.])\d\d?\1(\d{4}|\d\d)(?!\d)/
/** The form, printed beside the date in English, French, German, Italian or Spanish. */
const HINTS: Record<DateOrder, RegExp> = {
  'day-first': /\b(?:dd|jj|tt|gg)[-/.]mm[-/.](?:yyyy|aaaa|jjjj)\b/i,
  'month-first': /\bmm[-/.](?:dd|jj|tt|gg)[-/.](?:yyyy|aaaa|jjjj)\b/i,
}
const MAX_DAY = 31
const MAX_MONTHS = 12

/** A remark or a contact's text may hold a date in any form, so neither counts. */
function datesOf({ name: file, fields }: ReadReply): Dated[] {
  return fields.flatMap(({ label, values: [value = ''], meaning, isOfContact }) => {
    const isDate = meaning ? actionOf(meaning.field) : !isOfContact && (dateIn(value) || value.search(YEAR_LAST) === 0)
    return isDate ? { label, value: excerpt(value, 200), file, isStamp: meaning?.field === 'databaseUpdated' } : []
  })
}

function toNumeric(dated: Dated): Numeric | undefined {
  const [day, separator, year = ''] = YEAR_LAST.exec(dated.value) ?? []
  const possible = DATE_ORDERS.filter((dateOrder) => day && readDate(day, { dateOrder }))
  if (!day || possible.length === 0) return undefined
  const hinted = possible.find((order) => HINTS[order].test(`${dated.label} ${dated.value}`))
  // In 25/12/03, the year may be the first number.
  const isClear = possible.length === 1 && Number(year) > MAX_DAY
  return { ...dated, day, form: `${separator}${year.length}`, proves: isClear ? possible[0] : hinted }
}

function orderOf(dates: Numeric[]): DateFinding {
  const quote = ({ day, file }: Numeric): string => `${day} in ${file}`
  const [dayFirst, monthFirst] = DATE_ORDERS.map((order) => dates.find(({ proves }) => proves === order))
  if (dayFirst && monthFirst) {
    const conflict = `${quote(dayFirst)} has the day first, and ${quote(monthFirst)} the month`
    return { notes: [`dateOrder: the dates disagree, so none is set. ${conflict}.`] }
  }
  const proofs = dates.filter(({ proves, isStamp }) => proves && !isStamp)
  const dateOrder = proofs[0]?.proves
  const proved = new Set(proofs.map(({ form }) => form))
  // The reader takes dotted dates as day first in any case.
  if (dateOrder === 'day-first') proved.add('.4')
  const open = dates.find(({ form }) => !proved.has(form))
  if (!open) return { dateOrder, notes: [] }
  const meanwhile = open.form === '.4' ? 'it is read day first' : 'a date that could be either is not read'
  const ask = `Set "day-first" or "month-first", or save a reply with a day over 12. Until then, ${meanwhile}.`
  return { notes: [`dateOrder: nothing proves the order of ${quote(open)}. ${ask}`] }
}

function zoneNotes(dates: Dated[]): string[] {
  const local = dates.find(({ value }) => {
    const text = dateIn(value)?.text ?? ''
    return DATE_ORDERS.some(
      (dateOrder) => readDate(text, { dateOrder }) !== readDate(text, { dateOrder, timeZone: 'Etc/GMT-14' }),
    )
  })
  if (!local) return []
  const ask = `Name the registry's, such as "Europe/Warsaw". Until then, only the day of such a time is read.`
  return [`timeZone: "${local.value}" does not show its zone. ${ask}`]
}

function monthNotes(dates: Dated[]): string[] {
  const months = [...new Set(dates.flatMap(({ value }) => dateIn(value)?.month ?? []))].slice(0, MAX_MONTHS)
  return months.length > 0 ? [`months: list all twelve, January first. These are not known: ${months.join(', ')}.`] : []
}

export function dateRulesOf(records: ReadReply[]): DateFinding {
  const dates = records.flatMap(datesOf)
  const { dateOrder, notes } = orderOf(dates.flatMap((dated) => toNumeric(dated) ?? []))
  return { dateOrder, notes: [...notes, ...zoneNotes(dates), ...monthNotes(dates)] }
}
