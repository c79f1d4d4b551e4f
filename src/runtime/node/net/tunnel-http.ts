/** An HTTP proxy's CONNECT (RFC 9110 §9.3.6), by Node's own client. */
import { type IncomingMessage, request } from 'node:http'
import { isIPv6, type Socket } from 'node:net'
import type { Endpoint } from '../../../config/endpoint.js'
import type { ProxyServer } from '../../../config/outbound.js'
import type { Miss } from './race.js'

function missOf({ statusCode = 0, statusMessage = '' }: IncomingMessage): Miss | undefined {
  if (statusCode >= 200 && statusCode < 300) return undefined
  // Tinyproxy says "500 Unable to connect".
  const isTargetDown = [502, 503, 504].includes(statusCode) || (statusCode === 500 && /connect/i.test(statusMessage))
  return isTargetDown
    ? { outcome: 'unreachable' }
    : { outcome: 'no-way-out', reason: `the proxy answered with status ${statusCode}` }
}

/** Leaves `socket` at the target's first byte, or says why not. Rejects if the handshake breaks off. */
export function tunnel(socket: Socket, proxy: ProxyServer, { host, port }: Endpoint): Promise<Miss | undefined> {
  const path = `${isIPv6(host) ? `[${host}]` : host}:${port}`
  const headers: Record<string, string> = { Host: path }
  if (proxy.user || proxy.password) {
    headers['Proxy-Authorization'] = `Basic ${Buffer.from(`${proxy.user}:${proxy.password}`).toString('base64')}`
  }
  return new Promise((resolve, reject) => {
    request({ method: 'CONNECT', path, headers, createConnection: () => socket })
      .on('connect', (response, _socket, head) => {
        if (head.length > 0) socket.unshift(head)
        resolve(missOf(response))
      })
      .on('error', reject)
      .end()
  })
}
