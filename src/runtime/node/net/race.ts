/**
 * Tries a name's addresses as they come, each a while after the one before, and keeps the first that connects
 * (RFC 8305). Node's own `autoSelectFamily` gives up an attempt when it starts the next, which fails a distant server.
 */
import { isIP, type Socket } from 'node:net'
import type { Name, Resolve } from './resolver.js'

/** Of each family. Whoever controls a referred name chooses how many addresses it has. */
const MAX_ADDRESSES = 8

/** Why there is no connection. */
export interface Miss {
  outcome: 'unreachable' | 'not-public' | 'no-way-out' | 'timeout'
  /** For the operator's log. Never a proxy's own words, nor its credentials. */
  reason?: string
}

export type Settle = (result: Socket | Miss) => void
export type Cancel = () => void

export interface Race {
  resolve: Resolve
  name: Name
  /** Says why an address may not be used, if so. */
  refuse?(address: string): Miss | undefined
  /** Must not settle before it has returned, nor once it is cancelled. */
  attempt(address: string, settle: Settle): Cancel
  /** The head start of each attempt, unless `deadline` leaves too little for the others. */
  staggerMs: number
  deadline: number
}

const UNRESOLVED: Miss = { outcome: 'unreachable', reason: 'its name did not resolve' }

/** The caller keeps the deadline, and cancels then. Like an attempt, this never settles before it has returned. */
export function race({ resolve, name, refuse, attempt, staggerMs, deadline }: Race, settle: Settle): Cancel {
  const waiting: string[] = []
  const running = new Set<Cancel>()
  let lastTried = ''
  let refusal: Miss | undefined
  let failure: Miss | undefined
  let timer: NodeJS.Timeout | undefined
  let isResolved = false
  let isOver = false

  function cancel(): void {
    isOver = true
    clearTimeout(timer)
    stopResolving()
    for (const stop of running) stop()
    running.clear()
  }

  function finish(result: Socket | Miss): void {
    if (isOver) return
    cancel()
    settle(result)
  }

  function tryNext(): void {
    clearTimeout(timer)
    timer = undefined
    // The families take turns, since a broken one fails at all of its addresses.
    const turn = lastTried ? waiting.findIndex((address) => isIP(address) !== isIP(lastTried)) : 0
    const [address] = waiting.splice(Math.max(turn, 0), 1)
    if (address !== undefined) {
      lastTried = address
      const stop = attempt(address, (result) => {
        running.delete(stop)
        if (!('outcome' in result)) return finish(result)
        // If any attempt got as far as the server, the proxy and the local address work.
        if (failure?.outcome !== 'unreachable') failure = result
        tryNext()
      })
      running.add(stop)
    }
    proceed()
  }

  function proceed(): void {
    if (waiting.length === 0) {
      if (isResolved && running.size === 0) queueMicrotask(() => finish(failure ?? refusal ?? UNRESOLVED))
    } else if (running.size === 0) tryNext()
    else timer ??= setTimeout(tryNext, Math.min(staggerMs, (deadline - Date.now()) / (waiting.length + 1)))
  }

  const stopResolving = resolve(name, {
    add(addresses) {
      const room = { 4: MAX_ADDRESSES, 6: MAX_ADDRESSES }
      for (const address of addresses) {
        const refused = refuse?.(address)
        if (refused) refusal = refused
        else if (room[address.includes(':') ? 6 : 4]-- > 0) waiting.push(address)
      }
      if (!isOver) proceed()
    },
    end() {
      isResolved = true
      if (!isOver) proceed()
    },
  })
  return cancel
}
