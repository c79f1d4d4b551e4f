/** The quotas of one host queue: whether a query fits in them all, and what it takes from each. */
import { Ledger, type Slice } from './ledger.js'
import type { Cost, Quota, TurnRequest } from './turn.js'

/** Keeps what has been spent beyond the life of a host queue. */
export interface QuotaStore {
  /** Oldest first. The ledger keeps its slices in this very list. */
  load(quota: string): Slice[]
  save?(slice: Slice): void
}

export class Quotas {
  private readonly ledgers = new Map<string, Ledger>()

  constructor(private readonly store?: QuotaStore) {}

  /** Milliseconds until the request fits, after those `ahead` of it. */
  wait({ limits, cost, client }: TurnRequest, now: number, ahead: TurnRequest[] = []): number {
    let wait = 0
    for (const quota of limits.quotas) {
      if (cost[quota.of] === 0) continue
      const rivals = ahead.filter((other) => other.limits.quotas.some(({ id }) => id === quota.id))
      const amount = rivals.reduce((sum, other) => sum + other.cost[quota.of], cost[quota.of])
      wait = Math.max(wait, this.ledgerOf(quota).wait(quota, client, amount, now))
    }
    return wait
  }

  /** Sets the request's cost aside. The function that is returned takes what it did cost. */
  spend({ limits, cost, client }: TurnRequest, now: number): (actual: Cost, ended: number) => void {
    const corrections = limits.quotas.map((quota) => {
      const ledger = this.ledgerOf(quota)
      const reserved = cost[quota.of]
      const correct = reserved > 0 ? ledger.spend(quota, client, reserved, now) : undefined
      return (actual: Cost, ended: number): void => {
        if (correct) correct(actual[quota.of] - reserved)
        else if (actual[quota.of] > 0) ledger.spend(quota, client, actual[quota.of], ended)
      }
    })
    return (actual, ended) => {
      for (const correct of corrections) correct(actual, ended)
    }
  }

  private ledgerOf({ id }: Quota): Ledger {
    const ledger = this.ledgers.get(id) ?? new Ledger(this.store?.load(id), this.store?.save)
    this.ledgers.set(id, ledger)
    return ledger
  }
}
