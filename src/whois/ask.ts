/** One query to one server, in its turn. */
import { personCounter } from '../../parsers/numbers/index.js'
import type { FollowUp, Reading, ReadOptions } from '../../parsers/parser.js'
import type { Settings } from '../config/settings.js'
import { limitsByHost } from '../pacing/limits.js'
import { localPacer } from '../pacing/pacer.js'
import { type TurnRequest, UNUSED } from '../pacing/turn.js'
import type { Defer, Platform } from '../platform/platform.js'
import { destination, type Fault, type Target, type Transport } from '../platform/transport.js'
import type { Exchange } from '../upstream/transcript.js'
import { verdictOf } from '../upstream/verdict.js'

/** The reply is read inside the call, because pacing must learn whether it was a throttle. */
export type Ask = <T extends Reading | FollowUp[]>(
  target: Target,
  line: string,
  read: (reply: Uint8Array, options: ReadOptions) => T,
) => Promise<T | Fault>

/** The state of one lookup. `exchanges` collects what is said. */
export interface Conversation extends Pick<TurnRequest, 'deadline' | 'client' | 'isAbandoned'> {
  exchanges: Exchange[]
  defer?: Defer
}

export type LiveAsk = (conversation: Conversation, transport?: Transport) => Ask

const TOO_LATE: Fault = { outcome: 'timeout' }

/** `isKnown` bounds the metrics' labels. */
export function liveAsker(settings: Settings, platform: Platform, isKnown: (host: string) => boolean): LiveAsk {
  const pacer = settings.pacing && (platform.pacer ?? localPacer())
  const limitsOf = limitsByHost(settings)
  const { timeoutMs } = settings

  return ({ deadline, client, isAbandoned, exchanges, defer }, transport = platform.transport) => {
    let queuedMs = 0
    return async (target, line, read) => {
      const { host, port } = target
      const label = isKnown(host) ? host : 'other'
      const persons = personCounter(host)
      const cost = { queries: 1, persons: persons?.atMost(line) ?? 0 }
      const asked = Date.now()
      const permit =
        asked < deadline
          ? await pacer?.({ host, limits: limitsOf(host), deadline, cost, client, isAbandoned })
          : TOO_LATE
      if (permit && 'outcome' in permit) {
        exchanges.push({ host, port, line, reply: permit })
        platform.metrics?.upstream(label, isAbandoned?.() ? 'abandoned' : permit.outcome)
        return permit
      }
      const started = Date.now()
      queuedMs += started - asked
      let verdict = UNUSED
      try {
        const reply = await transport(destination(target, settings.connectTo), line, deadline)
        const seconds = (Date.now() - started) / 1000
        exchanges.push({ host, port, line, reply })
        const replied = reply instanceof Uint8Array
        const result = replied ? read(reply, { endUnsure: platform.isEndUnsure?.(host) }) : reply
        const subject = exchanges[0]?.line ?? line
        verdict = verdictOf(result, { subject, timeoutMs, queuedMs, leftMs: deadline - started })
        if (replied && persons) verdict = { ...verdict, cost: { queries: 1, persons: persons.count(reply) } }
        const outcome = Array.isArray(result) ? 'found' : result.outcome
        platform.metrics?.upstream(label, outcome, seconds)
        if (outcome === 'not-understood') platform.log({ level: 'warn', event: 'reply not understood', server: host })
        return result
      } finally {
        const released = permit?.release(verdict)
        if (released) defer?.(released)
      }
    }
  }
}
