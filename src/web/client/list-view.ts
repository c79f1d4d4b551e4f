/** Lays out a list: its verdict, its progress, its buttons and its table. */

import { count } from '../../count.js'
import { THRESHOLDS } from '../../summary/row.js'
import { downloadCsv } from './csv.js'
import { button, type Child, el, withAttributes } from './dom.js'
import { type Item, isSettled, ListRun } from './list-run.js'
import { type NameList, readList } from './names.js'
import { LEVEL_WORDS } from './statuses.js'
import { Table } from './table.js'
import { verdictOf } from './verdict.js'

/** Answers from the cache come faster than a long table can be drawn. */
const REDRAW_MS = 100

function leftOverView({ leftOver }: NameList): Child {
  if (leftOver.length === 0) return undefined
  const title = `Other text on ${count(leftOver.length, 'line')} is no domain name, and was not looked up`
  const lines = leftOver.map(({ number, text }) => el('li', '', `Line ${number}: `, el('code', '', text)))
  return Object.assign(el('details', '', el('summary', '', title), el('ul', '', lines)), { open: lines.length <= 3 })
}

function isRunning(items: Item[]): boolean {
  return items.some((item) => !isSettled(item) && item.phase !== 'stopped')
}

/** Empty if there is nothing to stop or to ask again. */
function controlLabel(items: Item[]): string {
  if (isRunning(items)) return 'Stop'
  if (!items.every(isSettled)) return 'Continue'
  const failed = items.filter(({ phase }) => phase === 'failed').length
  return failed > 0 ? `Retry ${failed} failed` : ''
}

export class ListView {
  readonly element: HTMLElement
  /** For a screen reader. It changes when the list starts and ends, and not with each answer. */
  status = ''
  private readonly run: ListRun
  private readonly table = new Table()
  private readonly verdict = el('h2')
  private readonly counts = el('span', 'counts')
  private readonly progress = el('span', 'progress')
  private readonly bar = withAttributes(el('progress'), { 'aria-label': 'Names done' })
  private readonly control = button('quiet', '', () => (isRunning(this.run.items()) ? this.stop() : this.run.start()))
  private readonly download = button('quiet', 'Download CSV', () =>
    downloadCsv(this.table.inOrder(this.run.items()).map(({ row }) => row)),
  )
  private isDue = false

  constructor(
    text: string,
    private readonly onStatus: (view: ListView) => void,
  ) {
    const list = readList(text)
    const { criticalDays, warnDays } = THRESHOLDS
    const legend = `A name is critical if it is not registered, is being deleted, is on hold, is unpaid or has fewer than ${criticalDays} days left. It gets a warning with fewer than ${warnDays}, or if it is lapsing or being transferred.`
    const column = list.column && el('p', '', `The names were read from the column “${list.column}” alone.`)
    const head = el(
      'div',
      'list-head',
      el('div', 'headline', el('p', 'kind', 'List'), this.verdict, el('p', 'tally', this.counts, this.progress)),
      el('div', 'buttons', this.control, this.download),
      el('div', 'reading aside', column, leftOverView(list)),
    )
    this.element = el('section', 'pane list', head, this.bar, this.table.element, el('p', 'legend-text aside', legend))
    this.run = new ListRun(list)
    this.run.onChange = (): void => this.drawSoon()
    this.run.start()
    this.draw()
  }

  stop(): void {
    this.run.stop()
  }

  private drawSoon(): void {
    if (!this.isDue) setTimeout(() => this.draw(), REDRAW_MS)
    this.isDue = true
  }

  private draw(): void {
    this.isDue = false
    const items = this.run.items()
    const named = items.filter(({ name }) => name !== undefined)
    const done = named.filter(isSettled).length
    const { sentence, counts } = verdictOf(items)
    const pills = counts.map(([level, n]) =>
      el('span', `pill ${LEVEL_WORDS[level][1]}`, `${n} ${level.replace('ok', 'OK')}`),
    )
    const waiting = named.filter(({ phase }) => phase === 'waiting').length
    const { duplicates } = this.run
    const progress = `${done} of ${count(named.length, 'name')} done`
    this.verdict.textContent = sentence
    this.counts.replaceChildren(...pills.flatMap((pill) => [pill, ' ']))
    this.progress.textContent = [
      progress,
      waiting > 0 && `${waiting} waiting`,
      duplicates > 0 && `${count(duplicates, 'duplicate')} merged`,
    ]
      .filter(Boolean)
      .join(', ')
    Object.assign(this.bar, { max: Math.max(named.length, 1), value: done }).classList.toggle(
      'full',
      done === named.length,
    )
    this.showControl(controlLabel(items))
    this.table.show(items)
    const status = isRunning(items)
      ? 'Looking up the list…'
      : `${sentence}. ${[progress, ...pills.map((pill) => pill.textContent)].join(', ')}.`
    if (status === this.status) return
    this.status = status
    this.onStatus(this)
  }

  private showControl(label: string): void {
    // The keyboard's place would go with the button.
    if (!label && document.activeElement === this.control) this.download.focus({ preventScroll: true })
    if (this.control.textContent !== label) this.control.textContent = label
    this.control.hidden = !label
  }
}
