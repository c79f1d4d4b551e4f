/** What the server that hosts the gateway knows of a request. It passes that to `fetch` as the second argument. */
import type { IncomingMessage } from 'node:http'
import type { Context } from 'hono'

interface HostEnv {
  /** From @hono/node-server. `baseUrl` is Express's. */
  incoming?: IncomingMessage & { baseUrl?: string }
  /** From `Bun.serve`. */
  requestIP?(request: Request): { address: string } | null
  /** From `Deno.serve`. */
  remoteAddr?: { hostname?: string }
}

export function peerAddress(c: Context): string | undefined {
  const host = c.env as HostEnv | undefined
  if (host?.incoming) return host.incoming.socket.remoteAddress
  return host?.requestIP?.(c.req.raw)?.address ?? host?.remoteAddr?.hostname
}

export function strippedPrefix(c: Context): string | undefined {
  return (c.env as HostEnv | undefined)?.incoming?.baseUrl
}
