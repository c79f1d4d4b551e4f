/** Client limits: the configuration's in each isolate, and the bindings' across a data centre. */
import { within } from '../../deadline.js'
import { localLimiter } from '../../http/clients.js'
import type { Limiter } from '../../platform.js'
import type { Env } from './env.js'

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

export function bindingLimiter({ CLIENT_LIMIT, TOKEN_LIMIT }: Env): Limiter {
  const alone = localLimiter()
  return (client, requests, seconds) => {
    const binding = client.startsWith('token:') ? TOKEN_LIMIT : CLIENT_LIMIT
    return alone(client, requests, seconds) || (binding ? askBinding(binding, client) : 0)
  }
}
