/** Writes what every object can have into a record, and tells the trace. */
import type { Trace } from '../../parser.js'
import type { Contact, Domain, EventAction, Host, RecordEvent, Remark, Status } from '../../record.js'
import { addOnce } from '../../values/contacts.js'
import { isBareDay, lacksItsTime, readDate } from '../../values/dates.js'
import { withoutOwnAddress } from '../../values/legal-text.js'
import { markerOf } from '../../values/privacy.js'
import type { StatusWord } from '../../values/status-words.js'
import type { Dialect } from '../dialect/dialect.js'
import type { FieldName } from '../dialect/labels.js'
import type { Line } from '../layouts/tree.js'

export type Subject = Domain | Host | Contact

/** An object that is being read. */
export interface ObjectDraft {
  readonly subject: Subject
  /** Whether all of the value was placed. If it was not, the caller keeps the line as unmapped. */
  take(field: FieldName, label: string, value: string, line: Line): boolean
}

/** More domains, hosts and variants than any real reply names. Each may cost an IDNA conversion. */
const MAX_NAMES = 1000

/** The title of the remark for a date that was not read. */
export const UNREAD_DATE = 'Date not translated'

/** The title of the remark for a time of which only the day was taken. */
export const UNKNOWN_ZONE = 'Time in an unknown time zone'

const FRAME = /["']|\s*<+$/g
/** An author, a ticket or a reason, beside a date. */
const NOTE =
  /^[\w.+-]+(?:@| AT )\S+|^\w+-[a-z]{3,} |^[a-z]+ registrar |\s[\w.+-]+@\S+$|#\S*.*|\((?:[a-z]{5,}|[a-z]+ [a-z ]+)\)$/gi
const MAX_REMARKS_SEARCHED = 16
const ENGLISH_MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')

function withEnglishMonth(text: string, months: string[]): string {
  return text.replace(/[\p{L}\p{M}]{2,}/gu, (word) => {
    const month = months.findIndex((name) => name.toLowerCase() === word.toLowerCase())
    return ENGLISH_MONTHS[month] ?? word
  })
}

/** A label as a title: without its leaders and padding. */
export function titleOf(label: string): string {
  return label.replace(/[\s.*]+/g, ' ').trim()
}

export class RecordWriter {
  /** Placeholders that say where withheld data can be had. That is about the service, so they join the terms. */
  readonly pointers: [text: string, line: Line][] = []
  /** How many more names may be read. Below zero, some were left out. */
  namesLeft = MAX_NAMES
  /** The line of each event that a later date may replace, unless that line is kept already. */
  private readonly sources: [RecordEvent, Line | undefined][] = []

  constructor(
    readonly dialect: Dialect,
    readonly trace: Trace | undefined,
  ) {}

  unmapped(subject: Subject, line: Line, written: string = line.text): void {
    const text = withoutOwnAddress(written)
    subject.unmapped.push(text)
    this.trace?.(line.number, subject, 'unmapped', text)
  }

  remark(subject: Subject, title: string, text: string, line: Line): true {
    let remark: Remark | undefined = subject.remarks.slice(-MAX_REMARKS_SEARCHED).find((item) => item.title === title)
    if (!remark) {
      remark = { title, lines: [] }
      subject.remarks.push(remark)
    }
    addOnce(remark.lines, text)
    this.trace?.(line.number, remark)
    return true
  }

  /** The first date of each action stands, but for a list of changes or transfers, where the latest does. */
  date(subject: Subject, action: EventAction, value: string, line: Line, isList: boolean): boolean {
    const { dialect } = this
    const text = value.length > 200 ? '' : dialect.months ? withEnglishMonth(value, dialect.months) : value
    const unframed = text.endsWith(' <<<') ? text.slice(0, -4) : text
    const whole = readDate(unframed, dialect) ?? readDate(text.replace(FRAME, ''), dialect)
    const date = whole ?? readDate(text.replace(NOTE, '').replace(FRAME, ''), dialect)
    if (!date) {
      if (markerOf(value) === 'empty') return this.skip(subject, line)
      const written = line.label === '' ? `${action}: ${line.text}` : line.text.replace(/\s+/g, ' ')
      return this.remark(subject, UNREAD_DATE, written, line)
    }
    let event: RecordEvent | undefined = subject.events.find((item) => item.action === action)
    if (!event) {
      event = { action, date }
      subject.events.push(event)
    } else if (
      event.date.slice(0, 10) === date.slice(0, 10) &&
      (isBareDay(event.date) || isBareDay(date) || event.date === date)
    ) {
      if (isBareDay(event.date)) event.date = date
    } else if (isList && date > event.date) {
      const replaced = this.sources.findLast(([source]) => source === event)?.[1]
      if (replaced) this.unmapped(subject, replaced)
      event.date = date
    } else return false
    if (action === 'last changed' || action === 'transfer')
      this.sources.push([event, whole && value === line.value ? line : undefined])
    this.trace?.(line.number, event)
    if (whole && text.length > 11 && lacksItsTime(whole, unframed, dialect))
      this.remark(subject, UNKNOWN_ZONE, line.text.replace(/\s+/g, ' '), line)
    return whole !== undefined
  }

  status(subject: Subject, value: string, line: Line): StatusWord[] {
    const words = this.dialect.statusWords(value)
    if (words.length === 0) this.skip(subject, line)
    for (const { word, statuses, isExact } of words) {
      for (const status of statuses ?? []) {
        addOnce<Status>(subject.status, status)
        this.trace?.(line.number, subject, 'status', status)
      }
      if (!isExact) this.remark(subject, 'Registry status', word, line)
    }
    return words
  }

  /** For a line that was understood, and has nothing to give: a heading, or a label with no value. */
  skip(subject: Subject, line: Line): true {
    this.trace?.(line.number, subject)
    return true
  }
}
