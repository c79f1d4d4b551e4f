/** A list's table. Its roles are spelt out, since a phone's layout makes some browsers forget them. */
import { COLUMNS, type Column, sorted, URGENCY } from './columns.js'
import { button, el, withAttributes } from './dom.js'
import type { Item } from './list-run.js'

function cell(item: Item, { className, content }: Column): HTMLElement {
  return className === 'name'
    ? withAttributes(el('th', className, content(item)), { role: 'rowheader', scope: 'row' })
    : withAttributes(el('td', className, content(item)), { role: 'cell' })
}

function tableRow(className: string, cells: HTMLElement[]): HTMLElement {
  return withAttributes(el('tr', className, cells), { role: 'row' })
}

export class Table {
  readonly element: HTMLElement
  private readonly body = withAttributes(el('tbody'), { role: 'rowgroup' })
  private readonly headings = new Map<Column, HTMLElement>()
  /** Each row's element, and what it was made from. */
  private drawn = new Map<string, { look: string; element: HTMLElement }>()
  private items: Item[] = []
  private column = URGENCY
  private direction: 1 | -1 = 1

  constructor() {
    for (const column of COLUMNS) {
      const sorter = button('', column.title, () => this.sortBy(column))
      this.headings.set(
        column,
        withAttributes(el('th', column.className, sorter), { role: 'columnheader', scope: 'col' }),
      )
    }
    const head = withAttributes(el('thead', '', tableRow('', [...this.headings.values()])), { role: 'rowgroup' })
    const caption = el('caption', 'unseen', "The names of the list. A column's button sorts by it.")
    this.element = withAttributes(el('table', '', caption, head, this.body), { role: 'table' })
  }

  inOrder(items: Item[]): Item[] {
    return sorted(items, this.column, this.direction)
  }

  /** Touches only the rows that changed, so that a long list stays quick and a selection stays. */
  show(items: Item[]): void {
    this.items = items
    for (const [column, heading] of this.headings) {
      if (column === this.column) heading.setAttribute('aria-sort', this.direction > 0 ? 'ascending' : 'descending')
      else heading.removeAttribute('aria-sort')
    }
    const before = this.drawn
    const focused = [...before].find(([, { element }]) => element.contains(document.activeElement))?.[0]
    this.drawn = new Map()
    for (const item of this.inOrder(items)) {
      const key = item.name ?? item.row.note
      const look = `${item.phase} ${item.row.note}`
      const old = before.get(key)
      const cells = (): HTMLElement[] => COLUMNS.map((column) => cell(item, column))
      this.drawn.set(key, old?.look === look ? old : { look, element: tableRow(`is-${item.row.level}`, cells()) })
    }
    for (const [key, old] of before) if (this.drawn.get(key) !== old) old.element.remove()
    let next = this.body.firstChild
    for (const { element } of this.drawn.values()) {
      if (element === next) next = element.nextSibling
      else this.body.insertBefore(element, next)
    }
    if (focused) this.drawn.get(focused)?.element.querySelector('a')?.focus({ preventScroll: true })
  }

  private sortBy(column: Column): void {
    this.direction = column === this.column && this.direction > 0 ? -1 : 1
    this.column = column
    this.show(this.items)
  }
}
