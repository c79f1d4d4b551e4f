/** The Worker. It is built at start-up, which has a CPU allowance of its own. */
import { env } from 'cloudflare:workers'
import type { Env } from './env.js'
import { createFetch } from './gateway.js'

export { Upstream } from './upstream.js'

export default { fetch: await createFetch(env) } satisfies ExportedHandler<Env>
