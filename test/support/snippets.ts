/** The manual's examples, to be run as they are written. */
import { readFileSync } from 'node:fs'

/** The first block of code on a page that holds `words`. */
export function snippet(page: string, words: string) {
  const blocks = [...readFileSync(`docs/${page}.md`, 'utf8').matchAll(/```\w+\n(.*?)```/gs)]
  const code = blocks.find(([, block]) => block.includes(words))?.[1]
  if (!code) throw new Error(`docs/${page}.md has no example with ${words}`)
  return code
}

/** Throws if there is nothing to replace, since the example would then ask real registries. */
export function replaced(code: string, from: string, to: string) {
  if (!code.includes(from)) throw new Error(`the example has no ${from}`)
  return code.replace(from, () => to)
}

/** The example, with more keys in its gateway's configuration. */
export const configured = (code: string, config: object) =>
  replaced(code, 'createGateway({', `createGateway({ ${JSON.stringify(config).slice(1, -1)},`)
