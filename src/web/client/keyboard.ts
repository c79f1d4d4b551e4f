/** Makes a list one tab stop, within which the arrow keys, Home and End move. */
export function rove(items: HTMLElement[], [back, forth] = ['ArrowUp', 'ArrowDown']): void {
  let stop = items[0]
  for (const [index, item] of items.entries()) {
    item.tabIndex = item === stop ? 0 : -1
    item.addEventListener('focus', () => {
      if (stop) stop.tabIndex = -1
      stop = item
      item.tabIndex = 0
    })
    item.addEventListener('keydown', (event) => {
      const next = items[{ [back]: index - 1, [forth]: index + 1, Home: 0, End: items.length - 1 }[event.key] ?? -1]
      if (!next || event.target !== item || event.altKey || event.metaKey) return
      event.preventDefault()
      next.focus()
    })
  }
}
