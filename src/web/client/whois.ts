/** The WHOIS text of each reply. */
import type { ExplainedLine, Explanation } from '../../rdap/types.js'
import { count } from './dates.js'
import { type Child, el } from './dom.js'

export interface WhoisView {
  pane: HTMLElement
  /** The part of the pane that scrolls. */
  scroller: HTMLElement
  /** Says what a marked line became. */
  caption: HTMLElement
  lines: Map<HTMLElement, ExplainedLine>
}

export function whoisView({ replies, withheld }: Explanation): WhoisView {
  const lines = new Map<HTMLElement, ExplainedLine>()
  // A reply that gave no record has no members, and calling its every line unused would mislead.
  const isMapped = replies.some((reply) => reply.lines.some(({ members }) => members.length > 0))
  const lineOf = (line: ExplainedLine): HTMLElement => {
    const isUnused = isMapped && line.unused
    const item = el('li', isUnused ? 'unused' : '', line.text, isUnused && el('span', 'unseen', ' (unused)'))
    item.id = `line-${lines.size}`
    lines.set(item, line)
    return item
  }
  const parts = replies.map(
    ({ server, query, lines, omittedLines, failure }): Child =>
      el(
        'section',
        'reply',
        el('h3', '', el('strong', '', server), ' was asked ', el('code', '', query)),
        omittedLines !== undefined &&
          el('p', 'blank', `This reply is too long to show whole: ${count(omittedLines, 'line')} left out at its end.`),
        lines.length > 0
          ? el('ol', '', lines.map(lineOf))
          : el('p', 'blank', failure ? `No reply: ${failure.replaceAll('-', ' ')}.` : 'The reply was empty.'),
      ),
  )
  const unused = isMapped ? [...lines.values()].filter((line) => line.unused).length : 0
  const scroller = el('div', 'scroller', withheld && el('p', 'blank', withheld), parts)
  const caption = el('p', 'caption')
  const bar = el(
    'div',
    'bar',
    el('h2', '', 'WHOIS text'),
    unused > 0 && el('span', 'legend', count(unused, 'unused line')),
  )
  return { pane: el('section', 'pane whois', bar, scroller, isMapped && caption), scroller, caption, lines }
}
