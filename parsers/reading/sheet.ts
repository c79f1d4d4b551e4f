/** What every object being read shares: dates, statuses, remarks and unmapped lines. */
import type { Line } from '../layouts/lines.js'
import type { Trace } from '../parser.js'
import type { Contact, Domain, EventAction, Host, RecordEvent, Remark, Status } from '../record.js'
import { addOnce } from '../values/contacts.js'
import { readDate } from '../values/dates.js'
import { markerOf } from '../values/privacy.js'
import { readStatusWords, type StatusWord } from '../values/status-words.js'
import type { Dialect } from './dialect.js'

export type Subject = Domain | Host | Contact

/** RPSL's author, .br's ticket, .il's reason and YAML's quotes, around a date. */
const AROUND_DATE =
  /^[\w.+-]+(?:@| AT )\S+|^\w+-[a-z]{3,} |^[a-z]+ registrar |\s[\w.+-]+@\S+$|#\S*.*|\((?:[a-z]{5,}|[a-z]+ [a-z ]+)\)$|["']|<+$|&lt;.*/gi
const MAX_REMARKS_SEARCHED = 16

/** Writes values into records, and tells the trace. */
export class Sheet {
  private readonly sources = new Map<RecordEvent, Line>()

  constructor(
    readonly dialect: Dialect,
    readonly trace: Trace | undefined,
  ) {}

  unmapped(subject: Subject, line: Line): void {
    subject.unmapped.push(line.text)
    this.trace?.(line.number, subject, 'unmapped', line.text)
  }

  remark(subject: Subject, title: string, text: string, line: Line): void {
    let remark: Remark | undefined = subject.remarks.slice(-MAX_REMARKS_SEARCHED).find((item) => item.title === title)
    if (!remark) {
      remark = { title, lines: [] }
      subject.remarks.push(remark)
    }
    addOnce(remark.lines, text)
    this.trace?.(line.number, remark)
  }

  readDate(value: string): string | undefined {
    const { definition } = this.dialect
    if (value.length > 200) return undefined
    const text = definition.months ? withEnglishMonth(value, definition.months) : value
    return readDate(text, definition) ?? readDate(text.replace(AROUND_DATE, ''), definition)
  }

  /** The first date of each action stands, but for a list of changes, where the latest does. */
  date(subject: Subject, action: EventAction, value: string, line: Line, isList = false): void {
    const date = this.readDate(value)
    if (!date) {
      if (markerOf(value) !== 'empty') this.remark(subject, 'Date not translated', line.text.replace(/\s+/g, ' '), line)
      return
    }
    let event: RecordEvent | undefined = subject.events.find((item) => item.action === action)
    if (!event) {
      event = { action, date }
      subject.events.push(event)
      if (action === 'last changed') this.sources.set(event, line)
    } else if (event.date.slice(0, 10) === date.slice(0, 10)) {
      if (event.date.endsWith('T00:00:00Z')) event.date = date
    } else if (isList && date > event.date) {
      this.unmapped(subject, this.sources.get(event) ?? line)
      this.sources.set(event, line)
      event.date = date
    } else {
      this.unmapped(subject, line)
      return
    }
    this.trace?.(line.number, event)
  }

  status(subject: Subject, value: string, line: Line): StatusWord[] {
    const words = readStatusWords(value, this.dialect.statuses)
    for (const { word, statuses, isExact } of words) {
      for (const status of statuses ?? []) {
        addOnce<Status>(subject.status, status)
        this.trace?.(line.number, subject, 'status', status)
      }
      if (!isExact) this.remark(subject, 'Registry status', word, line)
    }
    return words
  }
}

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
