/** One GET and its response, on a connection from the pools. */
import { type IncomingMessage, request as send } from 'node:http'
import type { Socket } from 'node:net'
import {
  ERROR_BODY_BYTES,
  ERROR_BODY_MS,
  type HttpResponse,
  isBodiless,
  needsBody,
  REQUEST_HEADERS,
} from '../../../platform/http.js'
import { type Fault, MAX_REPLY_BYTES } from '../../../platform/transport.js'
import { readBody } from './body.js'
import type { PooledRequest } from './pools.js'

/** Headers, interim responses, chunk framing and empty gzip blocks all count here, and not in the body. */
const MAX_WIRE_BYTES = 2 * MAX_REPLY_BYTES

/** `isStale`: the server had closed the reused connection, so this says nothing of the request. */
export interface Exchanged {
  result: HttpResponse | Fault
  isStale: boolean
}

function faultOf({ code = '', cause }: NodeJS.ErrnoException): Fault {
  if (cause && typeof cause === 'object' && 'outcome' in cause) return cause as Fault
  if (code.startsWith('HPE_')) return { outcome: 'bad-http' }
  // Under TLS 1.3, a server's refusal of the handshake can come after the client has finished it.
  return { outcome: code.startsWith('ERR_SSL_') || code === 'EPROTO' ? 'bad-tls' : 'reset' }
}

function faultInHead({ statusCode = 0, headers }: IncomingMessage): Fault | undefined {
  // Node skips the interim responses, except a 101 that names no protocol.
  if (statusCode < 200 || statusCode > 599) return { outcome: 'bad-http' }
  return needsBody(statusCode) && Number(headers['content-length']) > MAX_WIRE_BYTES
    ? { outcome: 'too-large' }
    : undefined
}

export function exchange(url: URL, way: PooledRequest, deadline: number): Promise<Exchanged> {
  return new Promise((resolve) => {
    const headers = { Host: url.host, ...REQUEST_HEADERS, 'Accept-Encoding': 'gzip' }
    const request = send({ ...way, path: url.pathname + url.search, headers, insecureHTTPParser: false })
    let socket: Socket | undefined
    let timer: NodeJS.Timeout | undefined
    let wireBytes = 0
    /** A response that stands whatever becomes of its body. */
    let standing: HttpResponse | undefined
    /** A response that stands if the connection breaks before a byte of its body. */
    let bodiless: HttpResponse | undefined
    let response: IncomingMessage | undefined

    function end(result: HttpResponse | Fault): void {
      clearTimeout(timer)
      socket?.off('data', count)
      // This leaves alone a connection that has gone back to its pool.
      request.destroy()
      const wasClosed = 'outcome' in result ? result.outcome === 'reset' && wireBytes === 0 : result.status === 408
      resolve({ result, isStale: request.reusedSocket && wasClosed })
    }

    function fail(fault: Fault): void {
      // Bytes may have come with the head, and not have been given to the reader yet.
      const isEmpty = fault.outcome === 'reset' && response?.readableLength === 0
      end(standing ?? (isEmpty && bodiless ? bodiless : fault))
    }

    function waitUntil(time: number): void {
      clearTimeout(timer)
      timer = setTimeout(() => fail({ outcome: 'timeout' }), time - Date.now())
    }

    function count(chunk: Uint8Array): void {
      wireBytes += chunk.length
      if (wireBytes > MAX_WIRE_BYTES) fail({ outcome: 'too-large' })
    }

    function read(response: IncomingMessage): void {
      const { statusCode: status = 0, headers } = response
      const head = { status, location: headers.location, retryAfter: headers['retry-after'] }
      if (isBodiless(status, headers['content-length'], headers['content-type'])) {
        bodiless = { ...head, body: new Uint8Array() }
        response.once('data', () => (bodiless = undefined))
      } else if (!needsBody(status)) {
        standing = { ...head, body: new Uint8Array() }
        waitUntil(Math.min(deadline, Date.now() + ERROR_BODY_MS))
      }
      // The connection may serve another request while this body is still being unzipped.
      response.on('end', () => socket?.off('data', count))
      readBody(response, standing ? ERROR_BODY_BYTES : MAX_REPLY_BYTES).then((body) =>
        'outcome' in body ? fail(body) : end({ ...head, body }),
      )
    }

    // Until now the deadline was kept by whoever was connecting, who knows better whose fault a delay is.
    request.on('socket', (given) => {
      socket = given.on('data', count)
      waitUntil(deadline)
    })
    request.on('upgrade', (_response, upgraded) => {
      upgraded.destroy()
      fail({ outcome: 'bad-http' })
    })
    request.on('response', (given) => {
      response = given
      const fault = faultInHead(response)
      if (fault) fail(fault)
      else read(response)
    })
    request.on('error', (error) => fail(faultOf(error)))
    request.end()
  })
}
