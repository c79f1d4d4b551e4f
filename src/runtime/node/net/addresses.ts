/** The resolver, for libraries that connect by themselves and so need all of a name's addresses at once. */
import type { Resolve } from './resolver.js'

/** How long one family's addresses wait for the other's. */
const GRACE_MS = 250

/** Empty if the name has no address, or none came in time. */
export function addressesOf(resolve: Resolve, host: string, timeoutMs: number): Promise<string[]> {
  const found: string[] = []
  const timers: NodeJS.Timeout[] = []
  let stop: (() => void) | undefined
  return new Promise<string[]>((done) => {
    const end = (): void => done(found)
    timers.push(setTimeout(end, timeoutMs))
    stop = resolve(
      { host },
      {
        add(addresses) {
          found.push(...addresses)
          if (found.length > 0) timers.push(setTimeout(end, GRACE_MS))
        },
        end,
      },
    )
  }).finally(() => {
    for (const timer of timers) clearTimeout(timer)
    stop?.()
  })
}
