/** Pacing across instances. Each keeps its own queue and breaker; Redis holds the rate, quotas, connections and back-off. */
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Redis } from 'ioredis'
import { backOffSeconds } from '../../../pacing/back-off.js'
import { commonPartOf, lightUseOf, windowMs } from '../../../pacing/ledger.js'
import {
  FREE,
  MAX_WAIT_SHARE,
  type Pacer,
  refusal,
  type TurnRequest,
  UNUSED,
  type Verdict,
} from '../../../pacing/turn.js'
import { GIVE_BACK, PARTS, TAKE_TURN } from './scripts.js'

/** How long a waiter sleeps before it looks whether its clients are still there. */
const WATCH_MS = 250
/** The back-off grows no further after so many throttles in a row. */
const STRIKES = [1, 2, 3, 4, 5, 6]

function keysOf({ host, limits: { group, quotas }, client = '' }: TurnRequest): string[] {
  const ofHost = group === host ? '' : `:${host}`
  const owners: Partial<Record<(typeof PARTS)[number], string>> = {
    leases: ofHost,
    connectionClaim: ofHost,
    lastTurn: `:${client}`,
  }
  return [
    ...PARTS.map((part) => part + (owners[part] ?? '')),
    ...quotas.flatMap(({ id }) => [`quota:${id}`, `quota:${id}:${client}`]),
  ].map((part) => `whois2rdap:pacing:{${group}}:${part}`)
}

function toTake({ limits, cost, client, deadline }: TurnRequest, since: number, giveUpAt: number): object {
  return {
    intervalMs: 1000 / limits.perSecond,
    burst: limits.burst,
    connections: limits.connections,
    leaseMs: Math.max(1, deadline - Date.now()),
    waitedMs: Date.now() - since,
    patienceMs: giveUpAt - Date.now(),
    quotas: limits.quotas.map((quota) => ({
      reserved: cost[quota.of],
      limit: quota.limit,
      common: client === undefined ? quota.limit : commonPartOf(quota),
      little: lightUseOf(quota),
      windowMs: windowMs(quota),
    })),
  }
}

/** `isCounted` is false for a turn that Redis failed to give. */
function toGiveBack({ limits, cost }: TurnRequest, verdict: Verdict, isCounted: boolean): object {
  return {
    kind: verdict.kind,
    backOffs: STRIKES.map((strikes) => backOffSeconds(verdict.retryAfter, strikes)),
    quotas: limits.quotas.map((quota) => ({
      reserved: (isCounted ? cost : FREE)[quota.of],
      spent: Math.min((verdict.cost ?? cost)[quota.of], quota.limit),
      windowMs: windowMs(quota),
    })),
  }
}

/** `local` is this instance's own pacing, which outlasts a connection. */
export function redisPacer(redis: Redis, local: Pacer, failed: (error: unknown) => undefined): Pacer {
  return async (request) => {
    const asked = Date.now()
    const giveUpAt = asked + (request.deadline - asked) * MAX_WAIT_SHARE
    const permit = await local(request)
    if ('outcome' in permit) return permit
    const id = randomUUID()
    const keys = keysOf(request)
    const run = (script: string, turn: object): Promise<number | undefined> =>
      redis.eval(script, keys.length, ...keys, JSON.stringify({ id, ...turn })).then(Number, failed)

    const since = Date.now()
    const take = (): Promise<number | undefined> => run(TAKE_TURN, toTake(request, since, giveUpAt))
    // Without Redis, this instance's own pacing is all there is.
    let wait = await take()
    while (wait) {
      const isInTime = Date.now() + wait <= giveUpAt
      if (isInTime) await sleep(Math.min(wait, WATCH_MS))
      if (!isInTime || request.isAbandoned?.()) {
        permit.release(UNUSED)
        return refusal('busy', wait)
      }
      wait = await take()
    }
    return {
      async release(verdict: Verdict): Promise<void> {
        const sent = run(GIVE_BACK, toGiveBack(request, verdict, wait === 0))
        permit.release(verdict)
        await sent
      },
    }
  }
}
