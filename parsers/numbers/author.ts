/** Which registry wrote a reply: LACNIC and AFRINIC pass on those of the others. */
import type { Reply } from './common/reply.js'
import { readObjects } from './layouts/objects.js'
import type { NumberRegistry } from './registries/registry.js'

/** The first banner or object that is some registry's decides, so that nothing a holder wrote further down can. */
export function authorOf(reply: Reply, asked: NumberRegistry, all: NumberRegistry[]): NumberRegistry {
  if (!asked.signs) return asked
  const { lines } = reply
  let relay: NumberRegistry | undefined
  for (let start = 0; start < lines.length; start++) {
    const head = lines[start] ?? ''
    if (/^[%#]|^\s*$/.test(head)) {
      const named = all.find(({ signs }) => signs?.banner.test(head))
      if (named && !named.signs?.relays) return named
      relay = named ?? relay
      continue
    }
    const paragraph = [head]
    while (/^[^%]/.test(lines[start + 1]?.trimEnd() ?? '')) paragraph.push(lines[++start] ?? '')
    const fields = readObjects(paragraph.join('\n'))[0]?.fields ?? []
    const owner = [asked, ...all].find(({ signs }) => signs?.isOwn?.(fields, head))
    if (owner) return owner
  }
  return relay ?? asked
}
