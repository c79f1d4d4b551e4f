/** Asks a registry's or a registrar's second service when its first fails, within the one deadline. */
import { within } from '../deadline.js'
import { Problem } from '../problem.js'
import type { Conversation } from '../upstream/conversation.js'
import type { UpstreamResult } from '../upstream/result.js'
import type { Exchange } from '../upstream/transcript.js'

export interface Source {
  fetch(conversation: Conversation): Promise<UpstreamResult>
  /** Whether the problem is no answer to the question. */
  hasFailed(problem: Problem): boolean
}

interface Attempt {
  source: Source
  result: UpstreamResult
  exchanges: Exchange[]
  /** With the time that it was forgiven in queues. */
  deadline: number
}

type Failed = Attempt & { result: Problem }

function isFailed(attempt: Attempt): attempt is Failed {
  return attempt.result instanceof Problem && attempt.source.hasFailed(attempt.result)
}

/** How much a failure tells a client. A 429 says when to come back. */
function weightOf({ result: { status, details } }: Failed): number {
  if (status === 429) return 3
  return details.isUnasked ? 1 : status === 501 ? 0 : 2
}

/** Puts the more informative failure last, and adds the other's description to it. */
function bothFailed(failures: Failed[], tieBreaker: Source): [Failed, Failed] {
  const [other, main] = failures.toSorted(
    (a, b) => weightOf(a) - weightOf(b) || (a.source === tieBreaker ? 1 : -1),
  ) as [Failed, Failed]
  const { status, title, description, details } = main.result
  return [other, { ...main, result: new Problem(status, title, `${description} ${other.result.description}`, details) }]
}

/**
 * A first service that hangs would use up the deadline, so the second is asked at half time too, and the first answer
 * stands. If both fail alike, the status is that of `tieBreaker`.
 */
export async function withFallback(
  [first, second]: [Source, Source],
  tieBreaker: Source,
  conversation: Conversation,
): Promise<UpstreamResult> {
  const failures: Failed[] = []
  let isOver = false

  async function attempt(source: Source, onTurn?: (deadline: number) => void): Promise<Attempt> {
    const exchanges: Exchange[] = []
    const isAbandoned = (): boolean => isOver || conversation.isAbandoned?.() === true
    const own: Conversation = { ...conversation, exchanges, isAbandoned, onTurn: () => onTurn?.(own.deadline) }
    const made: Attempt = { source, exchanges, result: await source.fetch(own), deadline: own.deadline }
    if (isFailed(made)) failures.push(made)
    return made
  }

  let startClock: (() => void) | undefined
  const firstTry = attempt(first, (deadline) => {
    conversation.deadline = deadline
    startClock?.()
  })
  // With `extraWaitMs`, time in the first service's queue does not count towards asking the second.
  if (conversation.extraWaitMs) await Promise.race([firstTry, new Promise<void>((resolve) => (startClock = resolve))])
  let made = await within((conversation.deadline - Date.now()) / 2, firstTry, undefined)
  if (!made || isFailed(made)) {
    const tries = [firstTry, attempt(second)] as const
    // The slower one still has a turn to give back.
    conversation.defer?.(Promise.allSettled(tries))
    made = await Promise.race(tries)
    if (isFailed(made)) made = await tries[made.source === first ? 1 : 0]
  }
  isOver = true
  conversation.deadline = Math.max(conversation.deadline, made.deadline)
  const attempts = isFailed(made) ? bothFailed(failures, tieBreaker) : [...failures, made]
  conversation.exchanges.push(...attempts.flatMap(({ exchanges }) => exchanges))
  return (attempts.at(-1) as Attempt).result
}
