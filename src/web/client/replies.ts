/** What each upstream was asked, and what it replied. */

import { count } from '../../count.js'
import type { ExplainedLine, ExplainedReply, Explanation } from '../../rdap/types.js'
import type { PageAnswer } from '../contract.js'
import { type Child, el } from './dom.js'

export interface RepliesView {
  pane: HTMLElement
  /** The part of the pane that scrolls. */
  scroller: HTMLElement
  /** Says what a marked line became. */
  caption: HTMLElement
  /** Those of the WHOIS replies. */
  lines: Map<HTMLElement, ExplainedLine>
}

/** An error page can be megabytes on one line. */
const MAX_BODY_LENGTH = 4000

function titleOf({ replies }: Explanation, { protocol }: PageAnswer): string {
  const requests = replies.filter((reply) => reply.protocol === 'rdap').length
  if (requests === 0 && protocol !== 'rdap') return 'WHOIS text'
  const title = requests > 1 ? 'RDAP requests' : 'RDAP request'
  return requests < replies.length ? `WHOIS text and ${title}` : title
}

function remark(...content: Child[]): HTMLElement {
  return el('p', 'blank', content)
}

function whoisParts({ lines, omittedLines }: ExplainedReply, lineOf: (line: ExplainedLine) => HTMLElement): Child[] {
  return [
    omittedLines !== undefined &&
      remark(`This reply is too long to show whole: ${count(omittedLines, 'line')} left out at its end.`),
    lines.length > 0 ? el('ol', '', lines.map(lineOf)) : remark('The reply was empty.'),
  ]
}

/** `isAnswer`: the JSON tab has this reply. */
function rdapParts(
  { status = 0, location, lines, omittedLines, isRegistrar }: ExplainedReply,
  isAnswer: boolean,
): Child[] {
  const isRedirect = location !== undefined && status >= 300 && status < 400
  const tone = isAnswer ? 'good' : isRedirect || status === 404 || (isRegistrar && status === 200) ? 'plain' : 'bad'
  const outcome = (...words: Child[]): HTMLElement =>
    remark(el('span', `pill ${tone}`, `HTTP ${status}`), ' ', ...words)
  if (isAnswer) return [outcome('The answer is in the JSON tab.')]
  if (isRedirect) return [outcome('Redirected to ', el('code', '', location))]
  const body = lines.map(({ text }) => text).join('\n')
  if (body === '') return [outcome('No text came with it.')]
  const isCut = body.length > MAX_BODY_LENGTH || omittedLines !== undefined
  return [outcome(isCut ? 'Its text is long, and starts:' : 'Its text:'), el('pre', '', body.slice(0, MAX_BODY_LENGTH))]
}

/** Undefined if there is nothing to show. */
export function repliesView(pageAnswer: PageAnswer): RepliesView | undefined {
  const { explanation, record } = pageAnswer
  if (!explanation || (!explanation.withheld && explanation.replies.length === 0)) return undefined
  const { replies, withheld } = explanation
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
  const partsOf = (reply: ExplainedReply): Child[] => {
    if (reply.failure) return [remark(`No reply: ${reply.failure.replaceAll('-', ' ')}.`)]
    if (reply.protocol !== 'rdap') return whoisParts(reply, lineOf)
    return rdapParts(reply, record !== undefined && reply === replies.findLast(({ isRegistrar }) => !isRegistrar))
  }
  const parts = replies.map((reply) => {
    const heading = el('h3', '', el('strong', '', reply.server), ' was asked ', el('code', '', reply.query))
    return el('section', 'reply', heading, partsOf(reply))
  })
  const unused = isMapped ? [...lines.values()].filter((line) => line.unused).length : 0
  const scroller = el('div', 'scroller', withheld && remark(withheld), parts)
  const caption = el('p', 'caption')
  const bar = el(
    'div',
    'bar',
    el('h2', '', titleOf(explanation, pageAnswer)),
    unused > 0 && el('span', 'legend', count(unused, 'unused line')),
  )
  return { pane: el('section', 'pane replies', bar, scroller, isMapped && caption), scroller, caption, lines }
}
