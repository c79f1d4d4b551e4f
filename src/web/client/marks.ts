/** Pointing at or focusing a value marks its WHOIS lines, and the other way round. */
import type { ExplainedLine } from '../../rdap/types.js'
import { el, withAttributes } from './dom.js'
import { rove } from './keyboard.js'
import type { RepliesView } from './replies.js'

type Partners = Map<HTMLElement, HTMLElement[]>

const HINT = 'Point at a value or a line to see where it came from or went.'
const PEEKED_LINES = 4

function add<Key>(map: Map<Key, HTMLElement[]>, key: Key, element: HTMLElement): void {
  const list = map.get(key)
  if (list) list.push(element)
  else map.set(key, [element])
}

/** Blank lines and decoration have none. */
function hasFate(line: ExplainedLine | undefined): boolean {
  return line !== undefined && (line.unused || line.members.length > 0)
}

/** Pairs each line with the elements of `view` that show its members, or else parts of them. Returns those paired. */
function pair(view: HTMLElement, { lines }: RepliesView, partners: Partners): HTMLElement[] {
  const values = [...view.querySelectorAll<HTMLElement>('[data-paths]')]
  const byPath = new Map<string, HTMLElement[]>()
  const byAncestor = new Map<string, HTMLElement[]>()
  for (const value of values) {
    for (const path of value.dataset.paths?.split(' ') ?? []) {
      add(byPath, path, value)
      for (const { index } of path.matchAll(/(?<!^\$)[.[]/g)) add(byAncestor, path.slice(0, index), value)
    }
  }
  for (const [line, { members }] of lines) {
    for (const value of new Set(members.flatMap((member) => byPath.get(member) ?? byAncestor.get(member) ?? []))) {
      add(partners, line, value)
      add(partners, value, line)
    }
  }
  return values.filter((value) => partners.has(value))
}

/** Scrolls the pane alone: moving the page would take the value from under the pointer. */
function reveal(line: HTMLElement, { pane, scroller }: RepliesView): void {
  // Until the header is scrolled away, the pane would reach past the screen, with its last lines out of reach.
  pane.style.setProperty('--above', `${Math.max(pane.getBoundingClientRect().top, 0)}px`)
  const [inner, outer] = [line.getBoundingClientRect(), scroller.getBoundingClientRect()]
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    scroller.scrollTop += inner.top - outer.top - outer.height / 3
}

export function connect(root: HTMLElement, summary: HTMLElement, json: HTMLElement, replies: RepliesView): void {
  const { lines, caption } = replies
  const partners: Partners = new Map()
  for (const value of pair(summary, replies, partners)) {
    if (!value.querySelector('a')) value.tabIndex = 0
    const sources = partners.get(value)?.slice(0, PEEKED_LINES) ?? []
    ;(value.querySelector('a') ?? value).setAttribute('aria-describedby', sources.map(({ id }) => id).join(' '))
  }
  rove(pair(json, replies, partners))
  rove([...lines].filter(([, line]) => hasFate(line)).map(([element]) => element))
  // On a narrow screen the WHOIS text is far below, so the source is repeated at the screen's foot.
  const peek = root.appendChild(withAttributes(el('div', 'peek'), { 'aria-hidden': 'true' }))
  let marked: HTMLElement[] = []

  function subjectOf(target: EventTarget | null): HTMLElement | undefined {
    let element = target instanceof HTMLElement ? target : null
    while (element && !partners.has(element) && !hasFate(lines.get(element))) element = element.parentElement
    return element ?? undefined
  }

  function mark(subject: HTMLElement | undefined): void {
    if (subject && subject === marked[0]) return
    for (const element of marked) element.classList.remove('marked')
    marked = subject ? [subject, ...(partners.get(subject) ?? [])] : []
    for (const element of marked) element.classList.add('marked')
    const sources = marked.flatMap((element) => lines.get(element) ?? [])
    const members = [...new Set(sources.flatMap((line) => line.members))].join(', ')
    const isUnused = sources.every((line) => line.unused)
    const fate = isUnused ? `Became no member of its own${members && '; kept in '}` : 'Became '
    caption.replaceChildren(...(subject ? [fate, el('code', '', members)] : [HINT]))
    const firstLine = subject && !lines.has(subject) ? marked[1] : undefined
    peek.replaceChildren(...(firstLine ? sources.slice(0, PEEKED_LINES).map(({ text }) => el('div', '', text)) : []))
    if (firstLine) reveal(firstLine, replies)
  }

  // Not pointerover, which also fires when the keyboard scrolls something under a resting pointer.
  root.addEventListener('pointermove', ({ target }) => mark(subjectOf(target) ?? subjectOf(document.activeElement)))
  root.addEventListener('pointerleave', () => mark(subjectOf(document.activeElement)))
  root.addEventListener('focusin', ({ target }) => mark(subjectOf(target)))
  root.addEventListener('focusout', () => mark(undefined))
  mark(undefined)
}
