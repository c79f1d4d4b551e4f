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

/** Says which members of the answer, as JSONPaths, an element shows. */
export function showing<T extends HTMLElement>(element: T, ...paths: string[]): T {
  element.dataset.paths = paths.join(' ')
  return element
}
