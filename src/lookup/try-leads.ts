/** Tries the leads to a registrar until one gives a record: live, or again from a transcript. */
import type { Query, Trace } from '../../parsers/parser.js'
import { getReplayer } from '../native/get.js'
import type { Platform } from '../platform/platform.js'
import { Problem } from '../problem.js'
import type { Conversation } from '../upstream/conversation.js'
import type { UpstreamResult } from '../upstream/result.js'
import { type Exchange, isAtRegistrarRdap, type Transcript } from '../upstream/transcript.js'
import { replayer } from '../whois/replay.js'
import { type Source, withFallback } from './fallback.js'
import type { Lead, Upstreams } from './leads.js'

/** Takes one lead or two, and gives the result of each that it has tried. At most one is a record. */
export type TryLeads = (leads: Lead[], query: Query, isInDoubt: boolean) => Promise<Map<Lead, UpstreamResult>>

export function tryLive(conversation: Conversation, upstreamsOf: (own: Conversation) => Upstreams): TryLeads {
  return async (leads, query, isInDoubt) => {
    const tried = new Map<Lead, UpstreamResult>()
    const toSource = (lead: Lead): Source => ({
      async fetch(own) {
        const result = await lead.follow(upstreamsOf(own), query)
        tried.set(lead, result)
        return result
      },
      hasFailed: () => true,
    })
    const [first, second] = leads.map(toSource) as [Source, Source?]
    // Contacts are not worth holding up a list for, but the word on a renewal is.
    const own: Conversation = { ...conversation, exchanges: [], extraWaitMs: isInDoubt ? conversation.extraWaitMs : 0 }
    const result = await (second ? withFallback([first, second], first, own) : first.fetch(own))
    conversation.exchanges.push(...own.exchanges)
    conversation.deadline = own.deadline
    // Of two records, only the one that stands is in the transcript.
    return new Map([...tried].filter(([, each]) => each === result || each instanceof Problem))
  }
}

/** A lead that the transcript lacks is passed over: it was too slow, or the entry was made without it. */
export function tryRecorded(
  { exchanges }: Transcript,
  isEndUnsure: Platform['isEndUnsure'],
  traceOf?: (exchange: Exchange) => Trace,
): TryLeads {
  return async (leads, query) => {
    const tried = new Map<Lead, UpstreamResult>()
    for (const lead of leads) {
      const whois = replayer(exchanges, isEndUnsure, traceOf)
      const rdap = getReplayer(exchanges.filter(isAtRegistrarRdap))
      const result = await lead.follow({ ask: whois.ask, get: rdap.get }, query)
      if (!whois.complete || !rdap.complete) continue
      tried.set(lead, result)
      if (!(result instanceof Problem)) break
    }
    return tried
  }
}
