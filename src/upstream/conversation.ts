/** One exchange with an upstream, in its turn: paced, timed, counted and written down. */
import type { FollowUp, Reading } from '../../parsers/parser.js'
import type { Settings } from '../config/settings.js'
import { localPacer } from '../pacing/pacer.js'
import { type TurnRequest, UNUSED, type Verdict } from '../pacing/turn.js'
import type { Defer, Platform } from '../platform/platform.js'
import type { Fault } from '../platform/transport.js'
import type { Exchange } from './transcript.js'
import { verdictOf } from './verdict.js'

/** The state of one lookup at one kind of upstream. `exchanges` collects what is said. */
export interface Conversation extends Pick<TurnRequest, 'deadline' | 'client' | 'isAbandoned'> {
  exchanges: Exchange[]
  /** How long each query may wait in the first server's queue. `deadline` is extended by the time waited. */
  extraWaitMs?: number
  /** Called when a wait for a turn is over. */
  onTurn?(): void
  defer?: Defer
}

export interface Call<T> extends Pick<TurnRequest, 'host' | 'address' | 'limits' | 'cost'> {
  /** What is asked, which `send` completes with the reply. */
  exchange: Exchange
  /** The metrics' label, of a bounded set. */
  label: string
  /** The reply is read inside the call, because pacing must learn whether it was a throttle. */
  send(): Promise<Sent<T>>
}

export interface Sent<T> {
  result: T | Fault
  /** What pacing should learn, where the result does not tell. */
  verdict?: Partial<Verdict>
}

export type SendPaced = <T extends Reading | FollowUp[]>(call: Call<T>) => Promise<T | Fault>

/** The reply of an exchange that has had none. */
export const TOO_LATE: Fault = { outcome: 'timeout' }

export function pacedSender(settings: Settings, platform: Platform): (conversation: Conversation) => SendPaced {
  const pacer = settings.pacing && (platform.pacer ?? localPacer())
  const { timeoutMs } = settings

  return (conversation) => {
    const { client, isAbandoned, exchanges, defer } = conversation
    let queuedMs = 0
    return async ({ host, address, limits, cost, exchange, label, send }) => {
      const asked = Date.now()
      const extraWaitMs = (exchanges[0] ?? exchange).host === exchange.host ? (conversation.extraWaitMs ?? 0) : 0
      const deadline = conversation.deadline + extraWaitMs
      const permit =
        asked < conversation.deadline
          ? await pacer?.({ host, address, limits, deadline, cost, client, isAbandoned })
          : TOO_LATE
      exchanges.push(exchange)
      if (permit && 'outcome' in permit) {
        exchange.reply = permit
        platform.metrics?.upstream(label, isAbandoned?.() ? 'abandoned' : permit.outcome)
        return permit
      }
      const started = Date.now()
      const forgivenMs = Math.min(started - asked, extraWaitMs)
      conversation.deadline += forgivenMs
      queuedMs += started - asked - forgivenMs
      conversation.onTurn?.()
      let verdict = UNUSED
      try {
        const sent = await send()
        const { result } = sent
        const subject = (exchanges[0] ?? exchange).line
        verdict = verdictOf(result, { subject, timeoutMs, queuedMs, leftMs: conversation.deadline - started })
        if (sent.verdict) verdict = { ...verdict, ...sent.verdict }
        const outcome = Array.isArray(result) ? 'found' : result.outcome
        platform.metrics?.upstream(label, outcome, (Date.now() - started) / 1000)
        if (outcome === 'not-understood')
          platform.log({ level: 'warn', event: 'reply not understood', server: exchange.host })
        return result
      } finally {
        const released = permit?.release(verdict)
        if (released) defer?.(released)
      }
    }
  }
}
