/** HTTP and HTTPS over the connections of a `Dial`. */

import { setMaxListeners } from 'node:events'
import { parseUrl } from '../../../../parsers/values/url.js'
import type { HttpTransport } from '../../../platform/http.js'
import type { Dial } from '../net/dial.js'
import { connectTo } from './connect.js'
import { exchange } from './exchange.js'
import { type PooledRequest, Pools, poolOf } from './pools.js'

/** `closing` ends every connection. What it cuts off is `no-way-out`, since the server is not to blame. */
export function nodeHttp(dial: Dial, closing: AbortSignal): HttpTransport {
  const agent = new Pools()
  // Each connection that is being made listens to it.
  setMaxListeners(0, closing)
  closing.addEventListener('abort', () => agent.destroy())

  return async (target, deadline) => {
    const url = parseUrl(target.url)
    if (!url || !/^https?:$/.test(url.protocol)) return { outcome: 'unreachable' }
    const way: PooledRequest = {
      agent,
      pool: poolOf(target),
      connect: () => connectTo(dial, target, deadline, closing),
    }
    let { result, isStale } = await exchange(url, way, deadline)
    if (isStale) {
      // The pool's other connections have been idle for longer still.
      agent.empty(way.pool)
      result = (await exchange(url, way, deadline)).result
    }
    return closing.aborted && 'outcome' in result ? { outcome: 'no-way-out' } : result
  }
}
