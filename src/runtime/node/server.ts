/** The HTTP or HTTPS listener. */
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type RequestListener, type Server } from 'node:http'
import { createServer as createSecureServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { getRequestListener, RequestError } from '@hono/node-server'
import type { Hono } from 'hono'
import { ConfigError, type Settings } from '../../config/settings.js'
import { toResponse } from '../../http/gate.js'
import { rdapReply } from '../../lookup/reply.js'
import { badRequest, Problem } from '../../problem.js'
import { toError } from '../../rdap/error.js'
import { nextBatch } from './batch.js'

export interface Listening {
  url: string
  /** Stops accepting, and resolves when the requests in flight are answered. */
  drain(): Promise<void>
}

function secureServer(tls: NonNullable<Settings['tls']>, listener: RequestListener): Server {
  const read = (key: 'cert' | 'key'): Buffer => {
    try {
      return readFileSync(tls[key])
    } catch (error) {
      throw new ConfigError(`tls.${key}: expected a readable PEM file (${(error as Error).message})`)
    }
  }
  const pair = { cert: read('cert'), key: read('key') }
  try {
    return createSecureServer(pair, listener)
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
  return toResponse(rdapReply(problem.status, toError(problem, [], false)))
}

export async function listen(
  app: Hono,
  { host = '127.0.0.1', port = 8080, tls, timeoutMs }: Settings,
): Promise<Listening> {
  const answer = getRequestListener(app.fetch, { hostname: host, errorHandler })
  const listener: RequestListener = (request, response) => {
    // A socket remembers its peer once asked. One that has already lost it would escape the client limit.
    if (request.socket.remoteAddress === undefined) request.destroy()
    else nextBatch().then(() => answer(request, response))
  }
  const server = tls ? secureServer(tls, listener) : createServer(listener)
  await once(server.listen({ host, port, backlog: 4096 }), 'listening')
  const shown = host.includes(':') ? `[${host}]` : host
  return {
    url: `${tls ? 'https' : 'http'}://${shown}:${(server.address() as AddressInfo).port}`,
    async drain() {
      const closed = once(server.close(), 'close')
      // A kept-alive connection becomes idle when its answer has gone; no lookup outlasts its deadline.
      const sweep = setInterval(() => server.closeIdleConnections(), 50)
      const limit = setTimeout(() => server.closeAllConnections(), timeoutMs + 1000)
      await closed
      clearInterval(sweep)
      clearTimeout(limit)
    },
  }
}
