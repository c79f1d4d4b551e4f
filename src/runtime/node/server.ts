/** The HTTP or HTTPS listener. */
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type Server, type ServerResponse } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { getRequestListener, RequestError } from '@hono/node-server'
import type { Hono } from 'hono'
import { ConfigError, type Settings } from '../../config/settings.js'
import { within } from '../../deadline.js'
import { toResponse } from '../../http/reply.js'
import { badRequest, Problem } from '../../problem.js'
import { BatchedResponse, inBatches } from './batch.js'
import { problemReply, takeRefusals } from './refusals.js'

/** `takeRefusals` checks the Host header instead, because Node's own 400 has no body. */
const OPTIONS = { requireHostHeader: false, ServerResponse: BatchedResponse as typeof ServerResponse }

export interface Listening {
  url: string
  /** Stops accepting, and resolves when the requests in flight are answered. */
  drain(): Promise<void>
}

function secureServer(tls: NonNullable<Settings['tls']>): Server {
  const read = (key: 'cert' | 'key'): Buffer => {
    try {
      return readFileSync(tls[key])
    } catch (error) {
      throw new ConfigError(`tls.${key}: expected a readable PEM file (${(error as Error).message})`)
    }
  }
  const pair = { cert: read('cert'), key: read('key') }
  try {
    return createSecureServer({ ...OPTIONS, ...pair })
  } catch (error) {
    throw new ConfigError(`tls: expected a PEM certificate and its key (${(error as Error).message})`)
  }
}

/** For a request that never reaches the app, such as one with a malformed Host header. */
function errorHandler(error: unknown): Response {
  const problem =
    error instanceof RequestError
      ? badRequest('The URL or the Host header is malformed.')
      : new Problem(500, 'Internal error', 'The gateway failed.')
  return toResponse(problemReply(problem))
}

export async function listen(
  app: Hono,
  { host = '127.0.0.1', port = 8080, tls, timeoutMs }: Settings,
): Promise<Listening> {
  const answer = inBatches(getRequestListener(app.fetch, { hostname: host, errorHandler }))
  const server = tls ? secureServer(tls) : createServer(OPTIONS)
  const admit = takeRefusals(server)
  server.on('request', (request, response) => {
    // Node keeps the peer's address once it is read. A socket that has none by now would escape the client limit.
    if (request.socket.remoteAddress === undefined) request.destroy()
    else if (admit(request, response)) answer(response)
  })
  await once(server.listen({ host, port, backlog: 4096 }), 'listening')
  const shown = host.includes(':') ? `[${host}]` : host
  return {
    url: `${tls ? 'https' : 'http'}://${shown}:${(server.address() as AddressInfo).port}`,
    async drain() {
      const closed = once(server.close(), 'close')
      // A kept-alive connection becomes idle when its answer has gone; no lookup outlasts its deadline.
      const sweep = setInterval(() => server.closeIdleConnections(), 50)
      await within(timeoutMs + 1000, closed, undefined)
      clearInterval(sweep)
      // Not waited for: this does not reach a connection that has stalled in its TLS handshake.
      server.closeAllConnections()
    },
  }
}
