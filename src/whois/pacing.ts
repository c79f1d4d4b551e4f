/** How the gateway shields each WHOIS server from its clients. */
import { LRUCache } from 'lru-cache'
import type { PacingLimits } from '../config/config.js'
import { Lane } from './lane.js'
import type { Fault } from './transport.js'

/** How an exchange went. `unused` gives back a permit with which nothing was sent. */
export interface Verdict {
  kind: 'answered' | 'throttled' | 'failed' | 'unused'
  retryAfter?: number
}

/** Leave to open one connection. */
export interface Permit {
  /** Called once. A returned promise never rejects. */
  release(verdict: Verdict): undefined | Promise<void>
}

/** Waits for a turn, or gives a `busy` or `down` fault where there is none before `deadline`. Never rejects. */
export type Pacer = (host: string, limits: PacingLimits, deadline: number) => Promise<Permit | Fault>

/** Paces within this process. */
export function localPacer(): Pacer {
  // Referrals can name any number of hosts.
  const lanes = new LRUCache<string, Lane>({ max: 5000, memoMethod: () => new Lane() })
  return (host, limits, deadline) => lanes.memo(host).acquire(limits, deadline)
}
