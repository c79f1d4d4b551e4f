/** Pacing across isolates. Each paces by itself first, which is all there is while a server's Durable Object fails. */
import { LRUCache } from 'lru-cache'
import type { PacingLimits } from '../../config/config.js'
import { within } from '../../deadline.js'
import type { Platform } from '../../platform.js'
import { refusal } from '../../whois/lane.js'
import { localPacer, type Pacer, type Verdict } from '../../whois/pacing.js'
import type { Turn, Upstream } from './upstream.js'

/** Enough to start an object on another continent. */
const CALL_TIMEOUT_MS = 2000
/** How long an object that failed is not waited for again. */
const REST_MS = 10_000

export function durablePacer(objects: DurableObjectNamespace<Upstream>, log: Platform['log']): Pacer {
  const local = localPacer()
  const restingUntil = new LRUCache<string, number>({ max: 1000 })

  /** Undefined if the object fails. */
  async function take(host: string, ticket: string, limits: PacingLimits, deadline: number): Promise<Turn | undefined> {
    let error = 'no answer'
    try {
      const object = objects.getByName(host)
      const leftMs = deadline - Date.now()
      const asked = object.ask(ticket, limits, leftMs) as Promise<Turn | 'queued'>
      const turn = await within(Math.min(CALL_TIMEOUT_MS, leftMs / 2), asked, undefined)
      if (turn === 'queued')
        return await within(deadline - Date.now(), object.wait(ticket) as Promise<Turn>, refusal('busy', leftMs))
      if (turn) return turn
    } catch (thrown) {
      error = String(thrown)
    }
    restingUntil.set(host, Date.now() + REST_MS)
    log({ level: 'warn', event: 'shared pacing unavailable', server: host, error })
    return undefined
  }

  async function giveBack(host: string, ticket: string, verdict: Verdict): Promise<void> {
    try {
      await within(CALL_TIMEOUT_MS, objects.getByName(host).release(ticket, verdict), undefined)
    } catch {
      // The lease ends by itself.
    }
  }

  return async (host, limits, deadline) => {
    const permit = await local(host, limits, deadline)
    if ('outcome' in permit || Date.now() < (restingUntil.get(host) ?? 0)) return permit
    const ticket = crypto.randomUUID()
    const turn = await take(host, ticket, limits, deadline)
    if (typeof turn === 'object') {
      permit.release({ kind: 'unused' })
      return { outcome: turn.outcome, retryAfter: turn.retryAfter }
    }
    return {
      release(verdict) {
        const given = giveBack(host, ticket, verdict)
        permit.release(verdict)
        return given
      },
    }
  }
}
