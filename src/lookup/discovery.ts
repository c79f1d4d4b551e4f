/** Asks IANA for a TLD's WHOIS server, where the table lacks one or its host has gone. */
import { LRUCache } from 'lru-cache'
import type { Reading } from '../../parsers/parser.js'
import { toLdhName } from '../../parsers/values/names.js'
import { within } from '../deadline.js'
import type { Platform } from '../platform/platform.js'
import type { Fault, Transport } from '../platform/transport.js'
import { IANA } from '../routing/router.js'
import type { Conversation } from '../upstream/conversation.js'
import type { LiveAsk } from '../whois/ask.js'

/** `exists` is absent where IANA gave no usable answer. */
export interface Discovered {
  exists?: boolean
  host?: string
}

export type Discover = (tld: string, conversation: Conversation) => Promise<Discovered>

const ANSWER_TTL_MS = 86_400_000
const FAILURE_TTL_MS = 60_000

function readIana(text: string, tld: string): Discovered {
  const value = (label: string): string | undefined =>
    toLdhName(new RegExp(`^${label}:[ \\t]*(\\S+)`, 'im').exec(text)?.[1] ?? '')
  if (value('domain') === tld)
    return { exists: !/^status:[ \t]*FORMER/im.test(text), host: value('whois') ?? value('refer') }
  return /^%.{0,40} returned 0 objects/m.test(text) ? { exists: false } : {}
}

export function discoverer({ askIana }: Platform, liveAsk: LiveAsk): Discover {
  if (!askIana) return async () => ({})
  const known = new LRUCache<string, Promise<Discovered>>({ max: 5000, ttl: ANSWER_TTL_MS })

  const transport: Transport = (target, tld, deadline) => {
    const left = deadline - Date.now()
    const reply = askIana(target, tld, left).then(
      (text) => new TextEncoder().encode(text),
      ({ cause }: Error): Fault => (cause as Fault | undefined) ?? { outcome: 'unreachable' },
    )
    return within(left, reply, { outcome: 'timeout' } as const)
  }

  async function ask(tld: string, conversation: Conversation): Promise<Discovered> {
    let discovered: Discovered = {}
    // Through the same pacing as any query, since clients choose how many unknown TLDs there are.
    // Later lookups share the answer, so it is wanted even if this one's clients go.
    await liveAsk({ ...conversation, exchanges: [], isAbandoned: undefined }, transport)(
      IANA,
      tld,
      (reply): Reading => {
        discovered = readIana(new TextDecoder().decode(reply), tld)
        if (discovered.exists === undefined) return { outcome: 'not-understood' }
        return discovered.exists ? { outcome: 'elsewhere' } : { outcome: 'not-found' }
      },
    )
    if (discovered.exists === undefined) known.set(tld, Promise.resolve(discovered), { ttl: FAILURE_TTL_MS })
    return discovered
  }

  return (tld, conversation) => {
    let discovery = known.get(tld)
    if (!discovery) {
      discovery = ask(tld, conversation)
      known.set(tld, discovery)
    }
    return within(conversation.deadline - Date.now(), discovery, {})
  }
}
