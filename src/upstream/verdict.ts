/** What pacing should learn from an exchange. */
import type { FollowUp, Reading } from '../../parsers/parser.js'
import { FREE, UNUSED, type Verdict } from '../pacing/turn.js'
import type { Fault } from '../platform/transport.js'

/** Shared pacing takes a moment even where there is no queue. */
const NO_WAIT_MS = 200

export interface ExchangeContext {
  /** The lookup's first query. The breaker counts repeated failures of one such query once. */
  subject: string
  /** The time that the lookup had, what it lost of that in queues, and what was left for this exchange. */
  timeoutMs: number
  queuedMs: number
  leftMs: number
}

function hadFairTime({ timeoutMs, queuedMs, leftMs }: ExchangeContext): boolean {
  return queuedMs <= Math.max(NO_WAIT_MS, timeoutMs / 10) && leftMs >= timeoutMs / 2
}

/** A refusal of one query, or one name's oversized reply, is an answer: a client can provoke those. */
export function verdictOf(result: Reading | FollowUp[] | Fault, context: ExchangeContext): Verdict {
  if (Array.isArray(result)) return { kind: 'answered' }
  switch (result.outcome) {
    case 'throttled':
      return { kind: 'throttled', retryAfter: result.retryAfter }
    case 'refused':
    case 'retired':
      return result.isBan ? { kind: 'throttled', retryAfter: result.retryAfter } : { kind: 'answered' }
    case 'found':
    case 'results':
      return { kind: result.truncated === 'load' ? 'throttled' : 'answered' }
    case 'unreachable':
    case 'bad-tls':
      return { kind: 'failed', cost: FREE }
    case 'timeout':
      return { kind: hadFairTime(context) ? 'failed' : 'unfinished' }
    case 'empty':
    case 'reset':
    case 'bad-http':
      return { kind: 'failed', subject: context.subject }
    case 'not-public':
    case 'no-way-out':
      return UNUSED
    default:
      return { kind: 'answered' }
  }
}
