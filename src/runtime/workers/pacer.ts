/** Pacing across isolates. Each paces by itself first, which is all there is while a group's Durable Object fails. */
import { LRUCache } from 'lru-cache'
import { within } from '../../deadline.js'
import { localPacer } from '../../pacing/pacer.js'
import { type Pacer, refusal, type TurnRequest, UNUSED, type Verdict } from '../../pacing/turn.js'
import type { Platform } from '../../platform/platform.js'
import type { Turn, Upstream } from './upstream.js'

/** Enough to start an object on another continent. */
const CALL_TIMEOUT_MS = 2000
/** How long an object that failed is not waited for again. */
const REST_MS = 10_000
/** How often a query in the object's queue looks whether its clients are still there. */
const WATCH_MS = 50

export function durablePacer(objects: DurableObjectNamespace<Upstream>, log: Platform['log']): Pacer {
  const local = localPacer()
  const restingUntil = new LRUCache<string, number>({ max: 1000 })

  async function giveBack({ host, limits }: TurnRequest, ticket: string, verdict: Verdict): Promise<void> {
    try {
      await within(CALL_TIMEOUT_MS, objects.getByName(limits.group).release(ticket, host, verdict), undefined)
    } catch {
      // The lease ends by itself.
    }
  }

  async function queue(request: TurnRequest, ticket: string, coming: Promise<Turn>): Promise<Turn> {
    const since = Date.now()
    while (Date.now() < request.deadline && !request.isAbandoned?.()) {
      const turn = await within(WATCH_MS, coming, undefined)
      if (turn) return turn
    }
    coming.catch(() => {})
    await giveBack(request, ticket, UNUSED)
    return refusal('busy', Date.now() - since)
  }

  /** Undefined if the object fails. */
  async function take(request: TurnRequest, ticket: string): Promise<Turn | undefined> {
    const { host, limits, cost, client, deadline } = request
    let error = 'no answer'
    try {
      const object = objects.getByName(limits.group)
      const leftMs = deadline - Date.now()
      const asked = object.ask(ticket, { host, limits, cost, client, leftMs }) as Promise<Turn | 'queued'>
      const turn = await within(Math.min(CALL_TIMEOUT_MS, leftMs / 2), asked, undefined)
      if (turn === 'queued') return await queue(request, ticket, Promise.resolve(object.wait(ticket) as Promise<Turn>))
      if (turn) return turn
    } catch (thrown) {
      error = String(thrown)
    }
    restingUntil.set(limits.group, Date.now() + REST_MS)
    log({ level: 'warn', event: 'shared pacing unavailable', server: host, error })
    return undefined
  }

  return async (request) => {
    const permit = await local(request)
    if ('outcome' in permit || Date.now() < (restingUntil.get(request.limits.group) ?? 0)) return permit
    const ticket = crypto.randomUUID()
    const turn = await take(request, ticket)
    if (typeof turn === 'object') {
      permit.release(UNUSED)
      return { outcome: turn.outcome, retryAfter: turn.retryAfter }
    }
    return {
      release(verdict) {
        const given = giveBack(request, ticket, verdict)
        permit.release(verdict)
        return given
      },
    }
  }
}
