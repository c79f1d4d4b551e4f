/** One query to one WHOIS server. */
import { personCounter } from '../../parsers/numbers/index.js'
import type { FollowUp, Reading, ReadOptions } from '../../parsers/parser.js'
import { WHOIS_PORT } from '../config/endpoint.js'
import type { Settings } from '../config/settings.js'
import { limitsByHost } from '../pacing/limits.js'
import type { Platform } from '../platform/platform.js'
import { destination, type Fault, type Target, type Transport } from '../platform/transport.js'
import { type Conversation, type SendPaced, TOO_LATE } from '../upstream/conversation.js'
import type { Exchange } from '../upstream/transcript.js'

export type Ask = <T extends Reading | FollowUp[]>(
  target: Target,
  line: string,
  read: (reply: Uint8Array, options: ReadOptions) => T,
) => Promise<T | Fault>

export type LiveAsk = (conversation: Conversation, transport?: Transport) => Ask

/** `isKnown` bounds the metrics' labels. */
export function liveAsker(
  settings: Settings,
  platform: Platform,
  senderFor: (conversation: Conversation) => SendPaced,
  isKnown: (host: string) => boolean,
): LiveAsk {
  const limitsOf = limitsByHost(settings, 'whois')

  return (conversation, transport = platform.transport) => {
    const sendPaced = senderFor(conversation)
    return (target, line, read) => {
      const { host, port } = target
      const persons = personCounter(host)
      const exchange: Exchange = { host, port, line, reply: TOO_LATE }
      const to = destination(target, settings.connectTo)
      return sendPaced({
        host,
        address: to.host === host && to.port === WHOIS_PORT ? undefined : `${to.host}:${to.port}`,
        limits: limitsOf(host),
        cost: { queries: 1, persons: persons?.atMost(line) ?? 0 },
        exchange,
        label: isKnown(host) ? host : 'other',
        async send() {
          const reply = await transport(to, line, conversation.deadline)
          exchange.reply = reply
          if (!(reply instanceof Uint8Array)) return { result: reply }
          return {
            result: read(reply, { endUnsure: platform.isEndUnsure?.(host) }),
            verdict: persons && { cost: { queries: 1, persons: persons.count(reply) } },
          }
        },
      })
    }
  }
}
