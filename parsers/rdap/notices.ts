/** Notices and remarks, which have one form (RFC 9083 §4.3). */
import type { Remark } from '../record.js'
import { isObject, linesOf, listOf, textOf } from './json.js'
import { Members } from './members.js'

export interface Notice {
  title: string
  type: string
  /** The description, then the targets of its links. */
  lines: string[]
}

export function readNotices(value: unknown): Notice[] {
  return listOf(value).map((item) => {
    if (!isObject(item)) return { title: '', type: '', lines: linesOf(item) }
    const notice = new Members(item)
    const [title = '', type = ''] = ['title', 'type'].map((name) => notice.read(name, textOf))
    const links = notice.list('links', (link) => (isObject(link) && textOf(link.href)) || undefined)
    return { title, type, lines: linesOf(notice.take('description')).concat(links, notice.rest()) }
  })
}

export function toRemark({ title, type, lines }: Notice): Remark {
  if (lines.length === 0) return { title: 'Remark', lines: [title, type].filter((line) => line !== '') }
  return { title: title && type ? `${title} (${type})` : title || type || 'Remark', lines }
}

export function toParagraph({ title, type, lines }: Notice): string {
  return [title, type, ...lines].filter((line) => line !== '').join('\n')
}

export const isTruncation = ({ type }: Notice): boolean => /truncated/i.test(type)

/** RFC 9083 §10.2.1. Servers blame load for a mere cap on a result set, and a cap is no reason to slow down. */
export function truncationOf(notices: Notice[]): 'load' | 'limit' | undefined {
  const types = notices.filter(isTruncation).map(({ type }) => type.toLowerCase())
  if (types.some((type) => /\bload\b/.test(type) && !type.includes('result'))) return 'load'
  return types.some((type) => /\bload\b|unexplain/.test(type)) ? 'limit' : undefined
}

/** The gTLD profile of 2019 marks a redacted contact with a remark alone. */
export function saysRedacted({ title, type }: Notice): boolean {
  return /\bredacted\b/i.test(`${title} ${type}`) || /truncated due to authori[sz]ation/i.test(type)
}
