/**
 * Port 43 over `cloudflare:sockets`. A Worker never sees the address that a name resolves to, so `publicOnly` rests on
 * `referralTarget`, which judges addresses and names as written, and on Cloudflare's refusal of private addresses.
 */
import { connect } from 'cloudflare:sockets'
import { within } from '../../deadline.js'
import { concat, type Fault, MAX_REPLY_BYTES, type Transport } from '../../platform/transport.js'

const encoder = new TextEncoder()

async function exchange(socket: Socket, line: string): Promise<Uint8Array | Fault> {
  try {
    await socket.opened
  } catch {
    return { outcome: 'unreachable' }
  }
  const chunks: Uint8Array[] = []
  let size = 0
  try {
    // The writer stays open: closing it sends a FIN, on which some servers hang up.
    // A server may also refuse and close before it is asked, so a failed write leaves the verdict to the reading.
    socket.writable
      .getWriter()
      .write(encoder.encode(`${line}\r\n`))
      .catch(() => {})
    for await (const chunk of socket.readable as ReadableStream<Uint8Array>) {
      size += chunk.length
      if (size > MAX_REPLY_BYTES) return { outcome: 'too-large' }
      chunks.push(chunk)
    }
    return concat(chunks)
  } catch {
    return { outcome: 'reset' }
  }
}

export const workersTransport: Transport = async ({ host, port }, line, deadline) => {
  let socket: Socket
  try {
    socket = connect({ hostname: host.includes(':') ? `[${host}]` : host, port })
  } catch {
    return { outcome: 'unreachable' }
  }
  socket.closed.catch(() => {})
  try {
    return await within(deadline - Date.now(), exchange(socket, line), { outcome: 'timeout' } as const)
  } finally {
    // Not awaited: closing waits for a connection that is still being made.
    socket.close().catch(() => {})
  }
}
