/** The Durable Object of one host queue. It hands out turns; the isolates make the connections. */
import { DurableObject } from 'cloudflare:workers'
import { within } from '../../deadline.js'
import { LEASE_GRACE_MS } from '../../pacing/connections.js'
import { HostQueue, type HostQueueMemory } from '../../pacing/host-queue.js'
import { type Permit, type Refusal, type TurnRequest, UNUSED, type Verdict } from '../../pacing/turn.js'
import { quotaStore } from './quota-store.js'

export type Turn = 'granted' | Refusal

/** Clocks differ, hence `leftMs`. */
export type RemoteRequest = Omit<TurnRequest, 'deadline' | 'isAbandoned'> & { leftMs: number }

/** Deployed objects hold this key, so it cannot change. */
const MEMORY_KEY = 'lane'
/** An object stays in memory for ten idle seconds, so a rate that is paid off sooner is not worth a write. */
const SHORT_DEBT_MS = 5000

export class Upstream extends DurableObject {
  private readonly queue = new HostQueue(
    this.ctx.storage.kv.get<HostQueueMemory>(MEMORY_KEY),
    quotaStore(this.ctx.storage.kv),
  )
  private readonly tickets = new Map<string, { endsAt: number; turn: Promise<Permit | Refusal>; leave(): void }>()
  private saved = this.queue.memory

  /** Answers at once, so that a caller can tell a queue from an object that hangs. */
  async ask(ticket: string, { leftMs, ...request }: RemoteRequest): Promise<Turn | 'queued'> {
    const now = Date.now()
    for (const [old, { endsAt }] of this.tickets) if (endsAt <= now) this.tickets.delete(old)
    let hasLeft = false
    const turn = this.queue.acquire({ ...request, deadline: now + leftMs, isAbandoned: () => hasLeft })
    const leave = (): void => {
      hasLeft = true
    }
    this.tickets.set(ticket, { endsAt: now + leftMs + LEASE_GRACE_MS, turn, leave })
    return within(0, this.wait(ticket), 'queued' as const)
  }

  /** Throws if the object has restarted since `ask`. */
  async wait(ticket: string): Promise<Turn> {
    const turn = await this.tickets.get(ticket)?.turn
    if (!turn) throw new Error('unknown ticket')
    this.save()
    return 'outcome' in turn ? turn : 'granted'
  }

  /** Gives back a turn, or a place in the queue. */
  async release(ticket: string, host: string, verdict: Verdict): Promise<void> {
    const held = this.tickets.get(ticket)
    this.tickets.delete(ticket)
    held?.leave()
    // A throttle counts at once, even from a caller that went ahead without its turn.
    const turn = held && (await within(0, held.turn, undefined))
    if (turn && 'release' in turn) turn.release(verdict)
    else this.queue.report(host, verdict)
    this.save()
    if (!turn) held?.turn.then((late) => ('release' in late ? late.release(UNUSED) : undefined))
  }

  private save(): void {
    const { memory } = this.queue
    const isInDebt = memory.due !== this.saved.due && memory.due > Date.now() + SHORT_DEBT_MS
    const besidesRate = (state: HostQueueMemory): string => JSON.stringify({ ...state, due: 0 })
    if (!isInDebt && besidesRate(memory) === besidesRate(this.saved)) return
    this.ctx.storage.kv.put(MEMORY_KEY, memory)
    this.saved = memory
  }
}
