/** Builds elements. A string only ever becomes a text node, so nothing that a registry sends can become markup. */

export type Child = Node | string | false | undefined

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: (Child | Child[])[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  if (className) element.className = className
  for (const child of children.flat()) if (child) element.append(child)
  return element
}

export function withAttributes<T extends Element>(element: T, attributes: Record<string, string>): T {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  return element
}

/** An element that index.html is known to have. */
export function find<T extends HTMLElement>(selector: string): T {
  return document.querySelector(selector) as T
}

export function button(className: string, label: string, onClick: () => void): HTMLButtonElement {
  const element = el('button', className, label)
  element.addEventListener('click', onClick)
  return element
}

/** Says which members of the answer, as JSONPaths, an element shows. */
export function showing<T extends HTMLElement>(element: T, ...paths: string[]): T {
  element.dataset.paths = paths.join(' ')
  return element
}
