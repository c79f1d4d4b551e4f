/** The port-43 exchange over `node:net`. */
import type { Socket } from 'node:net'
import { concat, type Fault, MAX_REPLY_BYTES, type Target, type Transport } from '../../platform/transport.js'
import { nextBatch } from './batch.js'
import { type Dial, dialer } from './net/dial.js'

/** Direct sockets read into this and copy out at once, which spares a stream's work and a 64 kB buffer a read. */
const readBuffer = new Uint8Array(65_536)

function exchange(dial: Dial, target: Target, line: string, deadline: number): Promise<Uint8Array | Fault> {
  return new Promise((resolve) => {
    const chunks: Uint8Array[] = []
    let size = 0
    let socket: Socket
    let timer: NodeJS.Timeout

    function end(result: Uint8Array | Fault): void {
      clearTimeout(timer)
      socket.destroy()
      resolve(result)
    }

    function take(chunk: Uint8Array): boolean {
      size += chunk.length
      if (size > MAX_REPLY_BYTES) end({ outcome: 'too-large' })
      else chunks.push(chunk)
      return true
    }

    /**
     * Node 20 and 22 take a reset that comes together with data for a normal end. The socket then has no peer, and an
     * empty write tells whether the reply had ended before the reset: that gives EPIPE.
     */
    function confirmEnd(): void {
      if (socket.remoteAddress) end(concat(chunks))
      else
        socket.write('', (error?: NodeJS.ErrnoException | null) =>
          end(error?.code === 'ECONNRESET' ? { outcome: 'reset' } : concat(chunks)),
        )
    }

    const onread = { buffer: readBuffer, callback: (length: number) => take(readBuffer.slice(0, length)) }
    dial(target, deadline, onread).then((dialled) => {
      if ('outcome' in dialled) return resolve(dialled)
      socket = dialled
      timer = setTimeout(() => end({ outcome: 'timeout' }), deadline - Date.now())
      socket.on('end', confirmEnd).on('error', () => end({ outcome: 'reset' }))
      // Only a proxy's handshake has read from the socket by now, and that leaves it a stream.
      if (socket.bytesRead > 0) socket.on('data', (chunk) => take(new Uint8Array(chunk))).resume()
      // No FIN follows the query: some servers hang up on one.
      socket.write(`${line}\r\n`)
    })
  })
}

export function nodeTransport(dial: Dial = dialer()): Transport {
  return async (target, line, deadline) => {
    await nextBatch()
    const result = await exchange(dial, target, line, deadline)
    await nextBatch()
    return result
  }
}
