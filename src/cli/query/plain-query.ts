/** `-h HOST` with a number or a handle that the server's definition has no query for. It is sent as whois sends it. */
import { numberParser } from '../../../parsers/numbers/index.js'
import type { Query, Reading, ReadOptions } from '../../../parsers/parser.js'
import { toEntry } from '../../cache/entry.js'
import type { Endpoint } from '../../config/endpoint.js'
import type { Settings } from '../../config/settings.js'
import type { LookupRequest, LookupResult } from '../../lookup/result.js'
import type { Platform } from '../../platform/platform.js'
import { pacedSender } from '../../upstream/conversation.js'
import { failureProblem } from '../../upstream/failures.js'
import { toResolved } from '../../upstream/result.js'
import type { Exchange } from '../../upstream/transcript.js'
import { liveAsker } from '../../whois/ask.js'

/** Mirrors and routing registries write RPSL as RIPE does, or else copy ARIN. */
const LAYOUTS = ['whois.ripe.net', 'whois.arin.net']

function read(reply: Uint8Array, query: Query, options: ReadOptions): Reading {
  const readings = LAYOUTS.flatMap((host) => numberParser(host)?.read(reply, query, options) ?? [])
  const withOutcome = (wanted: string): Reading | undefined => readings.find(({ outcome }) => outcome === wanted)
  return withOutcome('found') ?? withOutcome('not-found') ?? { outcome: reply.length > 0 ? 'not-understood' : 'empty' }
}

/** Gives a result in place of `usual`, if that is a refusal to ask. */
export type AskPlainly = (request: LookupRequest, usual: LookupResult) => Promise<LookupResult | undefined>

export function plainAsker(server: Endpoint, settings: Settings, platform: Platform): AskPlainly {
  const liveAsk = liveAsker(settings, platform, pacedSender(settings, platform), () => false)

  return async ({ question: { query }, extraWaitMs, defer }, usual) => {
    const isUnasked = usual.kind === 'answered' && usual.entry.transcript.exchanges.length === 0
    if (!isUnasked || !['ip', 'autnum', 'entity'].includes(query.type)) return undefined
    const exchanges: Exchange[] = []
    const ask = liveAsk({ deadline: Date.now() + settings.timeoutMs, extraWaitMs, exchanges, defer })
    const line = query.type === 'autnum' ? `AS${query.key}` : query.key
    const reading = await ask(server, line, (reply, options) => read(reply, query, options))
    const result =
      'terms' in reading
        ? toResolved(server.host, reading)
        : failureProblem(server.host, reading.outcome === 'elsewhere' ? { outcome: 'not-understood' } : reading)
    const entry = toEntry({ fetchedAt: Date.now(), exchanges }, result)
    return { ...usual, entry, unread: entry.resolved }
  }
}
