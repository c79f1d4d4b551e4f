/** One query to one server: live and paced, or replayed from a transcript. */
import type { FollowUp, Reading, ReadOptions } from '../../parsers/parser.js'
import type { Settings } from '../config/settings.js'
import type { Defer, Platform } from '../platform.js'
import { limitsByHost } from './limits.js'
import { localPacer, type Verdict } from './pacing.js'
import type { Exchange } from './transcript.js'
import { destination, type Fault, type Target, type Transport } from './transport.js'

/** The reply is read inside the call, because pacing must learn whether it was a throttle. */
export type Ask = <T extends Reading | FollowUp[]>(
  target: Target,
  line: string,
  read: (reply: Uint8Array, options: ReadOptions) => T,
) => Promise<T | Fault>

/** The state of one lookup. `exchanges` collects what is said. */
export interface Conversation {
  deadline: number
  exchanges: Exchange[]
  defer?: Defer
}

export type LiveAsk = (conversation: Conversation, transport?: Transport) => Ask

function verdictOf(result: Reading | FollowUp[] | Fault, replied: boolean): Verdict {
  if (Array.isArray(result)) return { kind: 'answered' }
  if (result.outcome === 'throttled') return { kind: 'throttled', retryAfter: result.retryAfter }
  if ('truncated' in result && result.truncated === 'load') return { kind: 'throttled' }
  // Only a server that gives no reply counts as dead: a client can provoke a refusal, and so open the breaker for all.
  return { kind: replied ? 'answered' : 'failed' }
}

/** `isKnown` bounds the metrics' labels. */
export function liveAsker(settings: Settings, platform: Platform, isKnown: (host: string) => boolean): LiveAsk {
  const pacer = settings.pacing && (platform.pacer ?? localPacer())
  const limitsOf = limitsByHost(settings)
  const options: ReadOptions = { endUnsure: platform.endUnsure }

  return ({ deadline, exchanges, defer }, transport = platform.transport) =>
    async (target, line, read) => {
      const { host, port } = target
      const label = isKnown(host) ? host : 'other'
      const permit =
        Date.now() < deadline ? await pacer?.(host, limitsOf(host), deadline) : ({ outcome: 'timeout' } as const)
      if (permit && 'outcome' in permit) {
        exchanges.push({ host, port, line, reply: permit })
        platform.metrics?.upstream(label, permit.outcome)
        return permit
      }
      let verdict: Verdict = { kind: 'unused' }
      try {
        const started = Date.now()
        const reply = await transport(destination(target, settings.connectTo), line, deadline)
        const seconds = (Date.now() - started) / 1000
        exchanges.push({ host, port, line, reply })
        const replied = reply instanceof Uint8Array
        const result = replied ? read(reply, options) : reply
        verdict = verdictOf(result, replied)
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
