/** RDAP error bodies (RFC 9083 §6) for the requests that never reach the app, which Node would answer with none. */
import { type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from 'node:http'
import type { Duplex } from 'node:stream'
import { METHODS, WRONG_METHOD } from '../../http/methods.js'
import { type BodyReply, rdapReply } from '../../http/reply.js'
import { badRequest, Problem } from '../../problem.js'
import { toError } from '../../rdap/error.js'

/** Closing with input unread sends a reset, which could overtake the answer. So the client gets this long to close. */
const LINGER_MS = 2000

const MALFORMED = badRequest('The request is not well-formed HTTP.')
const NO_HOST = badRequest('An HTTP/1.1 request needs a Host header.')
const TOO_SLOW = new Problem(408, 'Request timeout', 'The request did not arrive in time.')
const LONG_URL = new Problem(414, 'URI too long', 'The request line is too long.')
const EXPECTATION = new Problem(417, 'Expectation failed', 'The Expect header cannot be met.')
const LONG_HEAD = new Problem(431, 'Request header fields too large', 'The request line and headers are too long.')

interface ClientError extends NodeJS.ErrnoException {
  /** The last chunk read, and how far into it the parser got. */
  rawPacket?: Buffer
  bytesParsed?: number
}

export function problemReply(problem: Problem, headers?: Record<string, string>): BodyReply {
  return rdapReply(problem.status, toError(problem, [], false), headers)
}

/** Node has one error for both overflows. From the middle of a long line, there is no telling which it is. */
function isInUrl({ rawPacket, bytesParsed = 0 }: ClientError): boolean {
  const text = rawPacket?.toString('latin1') ?? ''
  return /^ ?HTTP\/1\.[01]\r/.test(text.slice(bytesParsed)) || /^[A-Z]+ \/\S*$/.test(text)
}

/** Undefined where the connection itself failed, or its TLS handshake. */
function problemOf(error: ClientError): Problem | undefined {
  if (error.code === 'ERR_HTTP_REQUEST_TIMEOUT') return TOO_SLOW
  if (error.code === 'HPE_HEADER_OVERFLOW') return isInUrl(error) ? LONG_URL : LONG_HEAD
  return error.code?.startsWith('HPE_') ? MALFORMED : undefined
}

function onTheWire({ status, headers, body }: BodyReply): Buffer {
  const fields = Object.entries({ ...headers, Date: new Date().toUTCString(), Connection: 'close' })
  const lines = [`HTTP/1.1 ${status} ${STATUS_CODES[status]}`, ...fields.map((field) => field.join(': '))]
  return Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`), Buffer.from(body)])
}

export interface Refusals {
  /** The request listener must call this first, and go on only if it gives true. */
  admit(request: IncomingMessage, response: ServerResponse): boolean
  /** Whether a request on the connection still waits for its answer. */
  isAnswering(socket: Duplex): boolean
}

/** Takes over the refusals of a server made with `requireHostHeader: false`. */
export function takeRefusals(server: Server): Refusals {
  const latest = new WeakMap<Duplex, ServerResponse>()
  const closing = new WeakSet<Duplex>()

  function refuse(response: ServerResponse, problem: Problem): void {
    const { status, headers, body } = problemReply(problem, { Connection: 'close' })
    response.writeHead(status, headers).end(body)
  }

  function closeWith(socket: Duplex, reply: BodyReply): void {
    closing.add(socket)
    const last = latest.get(socket)
    // A fault in a body belongs to a request that has its own answer.
    const isAnswered = last?.req.complete === false
    const close = (): void => {
      if (socket.writable) socket.end(isAnswered ? '' : onTheWire(reply))
      const linger = setTimeout(() => socket.destroy(), LINGER_MS).unref()
      socket.once('close', () => clearTimeout(linger))
    }
    // Answers go in order, so one sent sooner would be taken for an earlier request's.
    if (last && !last.writableFinished) last.once('close', close)
    else close()
  }

  server.on('clientError', (error: ClientError, socket) => {
    const problem = problemOf(error)
    if (!problem) socket.destroy()
    // The parser fails again at each further chunk.
    else if (!closing.has(socket)) closeWith(socket, problemReply(problem))
  })
  server.on('connect', (_request, socket) => {
    // Node has let go of this socket, its errors included.
    socket.on('error', () => {}).resume()
    closeWith(socket, problemReply(WRONG_METHOD, { Allow: METHODS }))
  })
  server.on('checkExpectation', (request, response) => {
    if (admit(request, response)) refuse(response, EXPECTATION)
  })

  function admit(request: IncomingMessage, response: ServerResponse): boolean {
    // The rest of a request may come after its timeout has been answered.
    if (closing.has(request.socket)) return false
    latest.set(request.socket, response)
    // RFC 9112 §3.2.
    const lacksHost = request.headers.host === undefined && request.httpVersion === '1.1'
    if (lacksHost) refuse(response, NO_HOST)
    return !lacksHost
  }
  return { admit, isAnswering: (socket) => latest.get(socket)?.writableFinished === false }
}
