/** The pieces that every object class is shown with. */
import type { RdapCommon, RdapEvent, RdapNotice } from '../../rdap/types.js'
import { levelOfDays } from '../../summary/row.js'
import { DAY, distance, formatDate } from './dates.js'
import { type Child, el, showing } from './dom.js'
import { webLink } from './links.js'
import { LEVEL_WORDS, meaningOf, type Tone } from './statuses.js'

const EVENTS: Record<string, string> = {
  registration: 'Registered',
  expiration: 'Expires',
  'registrar expiration': 'Registrar expiry',
  'last changed': 'Last changed',
  'last update of RDAP database': 'Data as of',
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

export function linkOf({ links }: RdapCommon, rel: string): string | undefined {
  return links?.find((link) => link.rel === rel)?.href
}

export function value(content: Child | Child[], ...paths: string[]): HTMLElement | undefined {
  return content ? showing(el('div', 'value', content), ...paths) : undefined
}

export function aside(text: string | undefined, className = ''): Child[] {
  return text ? [el('span', 'space', ' '), el('span', `aside ${className}`, text)] : []
}

/** Nothing, if there are no values. */
export function row(label: string, ...values: (Child | Child[])[]): Child {
  const given = values.flat().filter(Boolean)
  return given.length > 0 && el('div', 'row', el('dt', '', label), el('dd', '', given))
}

export function rows(...list: (Child | Child[])[]): Child {
  return list.flat().some(Boolean) && el('dl', '', ...list)
}

export function section(title: string, ...content: (Child | Child[])[]): Child {
  return content.flat().some(Boolean) && el('section', '', el('h3', '', title), ...content)
}

export function callout(tone: Tone | 'muted', title: string, ...paragraphs: Child[]): HTMLElement {
  const text = paragraphs.map((paragraph) => paragraph && el('p', '', paragraph))
  return el('div', `callout ${tone}`, el('strong', '', title), text)
}

/** `skipped` are statuses that the caller shows in its own way. */
export function statusRow({ status = [] }: RdapCommon, path: string, skipped: string[] = []): Child {
  const values = status.map((name, index) => {
    const [tone, meaning] = meaningOf(name)
    const content = [el('span', `pill ${tone}`, name), ...aside(meaning)]
    return !skipped.includes(name) && value(content, `${path}.status[${index}]`)
  })
  return row('Status', values)
}

/** Time left is green only if `isSafe`, which only a summary with no concern can say. */
export function eventValue({ eventAction, eventDate }: RdapEvent, path: string, isSafe = false): Child {
  const now = Date.now()
  const isDeadline = eventAction.endsWith('expiration')
  const level = levelOfDays(Math.floor((Date.parse(eventDate) - now) / DAY))
  const tone = level === 'ok' && !isSafe ? 'muted' : LEVEL_WORDS[level][1]
  const time = Object.assign(el('time', '', formatDate(eventDate)), { dateTime: eventDate })
  const away = aside(distance(eventDate, now, isDeadline), isDeadline ? `pill ${tone}` : '')
  return value([time, ...away], path)
}

/** `skipped` is an event that the caller shows in its own way. */
export function eventRows({ events = [] }: RdapCommon, path: string, skipped?: RdapEvent): Child[] {
  const order = Object.keys(EVENTS)
  const rank = ({ eventAction }: RdapEvent): number => (eventAction in EVENTS ? order.indexOf(eventAction) : 2.5)
  return [...events.entries()]
    .filter(([, event]) => event !== skipped)
    .sort(([, a], [, b]) => rank(a) - rank(b))
    .map(([index, event]) =>
      row(EVENTS[event.eventAction] ?? capitalise(event.eventAction), eventValue(event, `${path}.events[${index}]`)),
    )
}

/** Whether a notice or remark says that the answer is old, incomplete or garbled. */
export function isWarning({ title, type }: RdapNotice): boolean {
  return title === 'Stale answer' || title === 'Encoding guessed' || type?.includes('truncated') === true
}

/** Notices or remarks, but for the warnings, which stand above the summary. */
export function notes(list: RdapNotice[] | undefined, path: string): Child[] {
  return (list ?? []).map((note, index) => {
    if (isWarning(note)) return undefined
    const lines = [...note.description, ...(note.links ?? []).map(({ href }) => webLink(href))]
    const content = [el('strong', '', note.title), ...lines.map((line) => el('p', '', line))]
    return showing(el('div', 'value note', content), `${path}[${index}]`)
  })
}
