/** The resolver, for libraries that connect by themselves and so need all of a name's addresses at once. */
import { isIP, type LookupFunction } from 'node:net'
import { hostResolver, type Resolve } from './resolver.js'

/** How long one family's addresses wait for the other's. */
const GRACE_MS = 250
const LOOKUP_TIMEOUT_MS = 5000

/** Empty if the name has no address, or none came in time. `family` 0 takes both. */
export function addressesOf(resolve: Resolve, host: string, timeoutMs: number, family = 0): Promise<string[]> {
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
          found.push(...addresses.filter((address) => family === 0 || isIP(address) === family))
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

/** For the `lookup` option of `net.connect` and `tls.connect`. */
export function socketLookup(resolve: Resolve = hostResolver()): LookupFunction {
  return async (host, { all, family }, callback) => {
    const found = await addressesOf(resolve, host, LOOKUP_TIMEOUT_MS, Number(String(family ?? 0).replace('IPv', '')))
    const addresses = found.map((address) => ({ address, family: isIP(address) }))
    const [first] = addresses
    if (!first) callback(Object.assign(new Error(`${host} did not resolve`), { code: 'ENOTFOUND' }), '')
    else if (all) callback(null, addresses)
    else callback(null, first.address, first.family)
  }
}
