/** What is asked of pacing, and what it answers. */

/** What a query takes from the quotas. */
export interface Cost {
  queries: number
  persons: number
}

/** At most `limit` in any `seconds`. Hosts whose quotas have one `id` share it. */
export interface Quota {
  id: string
  of: keyof Cost
  limit: number
  seconds: number
  /** It stands for the host's own rate, where that is lower than its operator's. */
  isRate?: boolean
}

export interface Limits {
  /** Whose rate, queue and back-off the host shares: its operator's name, or its own. */
  group: string
  perSecond: number
  burst: number
  connections: number
  queue: number
  quotas: Quota[]
}

export interface TurnRequest {
  host: string
  limits: Limits
  /** Where the connection goes, if that is not the host on its protocol's usual port. */
  address?: string
  /** A `Date.now()` time. */
  deadline: number
  /** The most that the query can cost. */
  cost: Cost
  /** An address or a token. There is none on the command line, which shares with nobody. */
  client?: string
  /** Whether everyone who wanted the answer has gone. It is not asked of a query whose turn is now. */
  isAbandoned?(): boolean
}

/** How an exchange went. */
export interface Verdict {
  /** `unfinished` timed out, but had too little time to blame the server. With `unused`, nothing was sent. */
  kind: 'answered' | 'throttled' | 'failed' | 'unfinished' | 'unused'
  retryAfter?: number
  /** The query, where the failure may be due to the name and not to the server. */
  subject?: string
  /** What the query did cost, where that is not what was set aside for it. */
  cost?: Cost
}

/** Permission to open one connection. */
export interface Permit {
  /** Called once. A returned promise never rejects. */
  release(verdict: Verdict): undefined | Promise<void>
}

export interface Refusal {
  outcome: 'busy' | 'down'
  retryAfter: number
}

/** Waits for a turn, or refuses where there is none before the deadline. Never rejects. */
export type Pacer = (request: TurnRequest) => Promise<Permit | Refusal>

export const FREE: Cost = { queries: 0, persons: 0 }
export const UNUSED: Verdict = { kind: 'unused', cost: FREE }

/** A turn that comes later than this share of the time left would leave too little for the exchange. */
export const MAX_WAIT_SHARE = 0.8

export function refusal(outcome: Refusal['outcome'], waitMs: number): Refusal {
  return { outcome, retryAfter: Math.max(1, Math.ceil(waitMs / 1000)) }
}
