/** Pacing across instances. Each keeps its own queue and breaker; Redis holds the rate, quotas, connections and back-off. */
import { randomUUID } from 'node:crypto'
import type { Redis } from 'ioredis'
import { backOffSeconds } from '../../../pacing/back-off.js'
import { commonPartOf, lightUseOf, windowMs } from '../../../pacing/ledger.js'
import { sharedPacer } from '../../../pacing/shared-turns.js'
import { FREE, type Pacer, type TurnRequest, type Verdict } from '../../../pacing/turn.js'
import { GIVE_BACK, PARTS, TAKE_TURN } from './scripts.js'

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

function toTake({ limits, cost, client, deadline }: TurnRequest, waitedMs: number, patienceMs: number): object {
  return {
    intervalMs: 1000 / limits.perSecond,
    burst: limits.burst,
    connections: limits.connections,
    // Redis takes only whole milliseconds for a key's life.
    leaseMs: Math.max(1, Math.ceil(deadline - Date.now())),
    waitedMs,
    patienceMs,
    quotas: limits.quotas.map((quota) => ({
      reserved: cost[quota.of],
      limit: quota.limit,
      common: client === undefined ? quota.limit : commonPartOf(quota),
      isRate: quota.isRate,
      little: lightUseOf(quota),
      windowMs: windowMs(quota),
    })),
  }
}

/** `isCounted` is false for a turn that Redis failed to give. */
function toGiveBack({ limits, cost }: TurnRequest, verdict: Verdict, isCounted: boolean): object {
  return {
    kind: verdict.kind,
    isWaitStated: verdict.kind === 'throttled' && verdict.retryAfter !== undefined,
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
  return sharedPacer(local, (request) => {
    const id = randomUUID()
    const keys = keysOf(request)
    const run = (script: string, turn: object): Promise<number | undefined> =>
      redis.eval(script, keys.length, ...keys, JSON.stringify({ id, ...turn })).then(Number, failed)
    let since: number | undefined
    let wait: number | undefined
    return {
      async take(patienceMs) {
        since ??= performance.now()
        wait = await run(TAKE_TURN, toTake(request, performance.now() - since, patienceMs))
        return wait ?? 0
      },
      async giveBack(verdict) {
        await run(GIVE_BACK, toGiveBack(request, verdict, wait === 0))
      },
    }
  })
}
