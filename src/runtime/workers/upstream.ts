/** The Durable Object of one WHOIS server. It hands out turns; the isolates make the connections. */
import { DurableObject } from 'cloudflare:workers'
import type { PacingLimits } from '../../config/config.js'
import { within } from '../../deadline.js'
import { Lane, type LaneMemory, LEASE_GRACE_MS } from '../../whois/lane.js'
import type { Permit, Verdict } from '../../whois/pacing.js'
import type { Fault } from '../../whois/transport.js'

export type Turn = 'granted' | Fault

const MEMORY_KEY = 'lane'
/** An object stays in memory for ten idle seconds, so a rate that is paid off sooner is not worth a write. */
const SHORT_DEBT_MS = 5000

export class Upstream extends DurableObject {
  private readonly lane = new Lane(this.ctx.storage.kv.get<LaneMemory>(MEMORY_KEY))
  private readonly tickets = new Map<string, { endsAt: number; turn: Promise<Permit | Fault> }>()
  private saved = this.lane.memory

  /** Answers at once, so that a caller can tell a queue from an object that hangs. Clocks differ, hence `leftMs`. */
  async ask(ticket: string, limits: PacingLimits, leftMs: number): Promise<Turn | 'queued'> {
    const now = Date.now()
    for (const [old, { endsAt }] of this.tickets) if (endsAt <= now) this.tickets.delete(old)
    const turn = this.lane.acquire(limits, now + leftMs)
    this.tickets.set(ticket, { endsAt: now + leftMs + LEASE_GRACE_MS, turn })
    return within(0, this.wait(ticket), 'queued' as const)
  }

  /** Throws if the object has restarted since `ask`. */
  async wait(ticket: string): Promise<Turn> {
    const turn = await this.tickets.get(ticket)?.turn
    if (!turn) throw new Error('unknown ticket')
    this.save()
    return 'outcome' in turn ? turn : 'granted'
  }

  async release(ticket: string, verdict: Verdict): Promise<void> {
    const held = this.tickets.get(ticket)
    this.tickets.delete(ticket)
    // A throttle counts at once, even from a caller that went ahead without its turn.
    const turn = held && (await within(0, held.turn, undefined))
    if (turn && 'release' in turn) turn.release(verdict)
    else this.lane.report(verdict)
    this.save()
    if (!turn) held?.turn.then((late) => ('release' in late ? late.release({ kind: 'unused' }) : undefined))
  }

  private save(): void {
    const { memory } = this.lane
    const isChanged = (key: keyof LaneMemory): boolean => memory[key] !== this.saved[key]
    const isInDebt = isChanged('due') && memory.due > Date.now() + SHORT_DEBT_MS
    if (!isInDebt && !(['pausedUntil', 'strikes', 'failures', 'openUntil'] as const).some(isChanged)) return
    this.ctx.storage.kv.put(MEMORY_KEY, memory)
    this.saved = memory
  }
}
