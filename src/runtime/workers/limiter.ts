/** Client limits: the configuration's in each isolate, and the bindings' across a data centre. */
import { LRUCache } from 'lru-cache'
import { within } from '../../deadline.js'
import { localLimiter } from '../../http/local-limiter.js'
import type { Limiter } from '../../platform/platform.js'
import type { Bindings } from './env.js'

const BINDING_TIMEOUT_MS = 500
/** A binding does not say when its period ends, and this is the longest that it can have. */
const PERIOD_SECONDS = 60

async function askBinding(binding: RateLimit, key: string): Promise<number> {
  try {
    const { success } = await within(BINDING_TIMEOUT_MS, binding.limit({ key }), { success: true })
    return success ? 0 : PERIOD_SECONDS
  } catch {
    return 0
  }
}

export function bindingLimiter({ CLIENT_LIMIT, TOKEN_LIMIT }: Bindings): Limiter {
  const alone = localLimiter()
  // A binding cannot be asked without counting, so a dry run goes by what it last said here.
  const refusedUntil = new LRUCache<string, number>({ max: 10_000 })

  async function count(binding: RateLimit, client: string): Promise<number> {
    const wait = await askBinding(binding, client)
    if (wait > 0) refusedUntil.set(client, Date.now() + wait * 1000)
    else refusedUntil.delete(client)
    return wait
  }

  return (client, requests, seconds, isDryRun) => {
    const binding = client.startsWith('token:') ? TOKEN_LIMIT : CLIENT_LIMIT
    const wait = alone(client, requests, seconds, isDryRun)
    if (wait || !binding) return wait
    if (!isDryRun) return count(binding, client)
    return Date.now() < (refusedUntil.get(client) ?? 0) ? PERIOD_SECONDS : 0
  }
}
