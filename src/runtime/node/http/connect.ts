/** A connection to a URL's origin: TCP, through any proxy, then TLS where the scheme asks for it. */
import { isIP, type Socket } from 'node:net'
import { connect } from 'node:tls'
import type { HttpTarget } from '../../../platform/http.js'
import type { Fault } from '../../../platform/transport.js'
import type { Dial } from '../net/dial.js'

/** Some registries throttle by hanging up on a handshake, which says nothing of their certificates. */
const HUNG_UP = new Set<unknown>(['ECONNRESET', 'EPIPE'])

function secure(plain: Socket, host: string, deadline: number, closing: AbortSignal): Promise<Socket | Fault> {
  return new Promise((resolve) => {
    const name = host.replace(/\.$/, '')
    const socket = connect({
      socket: plain,
      host: name,
      // RFC 6066 §3 allows neither an address nor a final dot.
      servername: isIP(name) ? undefined : name,
      ALPNProtocols: ['http/1.1'],
      // Said outright, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn it off.
      rejectUnauthorized: true,
    })
    const timer = setTimeout(() => settle({ outcome: 'timeout' }), deadline - Date.now())
    const abandon = (): void => settle({ outcome: 'no-way-out' })
    const fail = ({ code }: NodeJS.ErrnoException): void => settle({ outcome: HUNG_UP.has(code) ? 'reset' : 'bad-tls' })

    function settle(fault?: Fault): void {
      clearTimeout(timer)
      closing.removeEventListener('abort', abandon)
      if (fault) socket.destroy()
      else socket.off('error', fail)
      resolve(fault ?? socket)
    }

    closing.addEventListener('abort', abandon)
    socket.once('secureConnect', () => settle()).on('error', fail)
  })
}

/** Never rejects. */
export async function connectTo(
  dial: Dial,
  { url, server, publicOnly }: HttpTarget,
  deadline: number,
  closing: AbortSignal,
): Promise<Socket | Fault> {
  const { protocol, hostname, port } = new URL(url)
  const isSecure = protocol === 'https:'
  const host = hostname.replace(/^\[|\]$/g, '')
  const target = { host, port: Number(port || (isSecure ? 443 : 80)), server, publicOnly }
  const plain = await dial(target, deadline, undefined, closing)
  if ('outcome' in plain) return plain
  plain.setNoDelay()
  return isSecure ? secure(plain, host, deadline, closing) : plain
}
