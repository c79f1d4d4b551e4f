import { el, withAttributes } from './dom.js'
import { rove } from './keyboard.js'

/** The tab list for panels, by their labels. The first is shown. */
export function tabs(panels: Record<string, HTMLElement>): HTMLElement {
  const pairs = Object.entries(panels).map(([label, panel]) => {
    const [id, panelId] = [`tab-${label}`, `panel-${label}`]
    withAttributes(panel, { id: panelId, role: 'tabpanel', 'aria-labelledby': id })
    return { panel, tab: withAttributes(el('button', '', label), { id, role: 'tab', 'aria-controls': panelId }) }
  })
  const select = (chosen: HTMLElement | undefined): void => {
    for (const { tab, panel } of pairs) {
      tab.setAttribute('aria-selected', `${tab === chosen}`)
      panel.hidden = tab !== chosen
    }
  }
  const buttons = pairs.map(({ tab }) => tab)
  // Safari does not focus a button that is clicked.
  for (const tab of buttons) for (const type of ['click', 'focus']) tab.addEventListener(type, () => select(tab))
  rove(buttons, ['ArrowLeft', 'ArrowRight'])
  select(buttons[0])
  return withAttributes(el('div', 'tabs', buttons), { role: 'tablist', 'aria-label': 'Form of the answer' })
}
