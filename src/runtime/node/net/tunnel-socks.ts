/** A SOCKS5 proxy's CONNECT (RFC 1928), with a user name and password (RFC 1929). */
import type { Socket } from 'node:net'
import { Duplex } from 'node:stream'
import { SocksClient } from 'socks'
import type { Endpoint } from '../../../config/endpoint.js'
import type { ProxyServer } from '../../../config/outbound.js'
import type { Miss } from './race.js'

/** The replies 3 to 6 of RFC 1928 §6, as the library names them. */
const TARGET_DOWN = / - (?:NetworkUnreachable|HostUnreachable|ConnectionRefused|TTLExpired)$/

/** Leaves `socket` at the target's first byte, or says why not. Rejects if the handshake breaks off. */
export function tunnel(
  socket: Socket,
  proxy: ProxyServer,
  destination: Endpoint,
  deadline: number,
): Promise<Miss | undefined> {
  return new Promise((resolve, reject) => {
    // The library passes on what it read beyond the handshake only a turn later, which can be after the socket's end.
    // So it gets a stand-in for the socket, and one byte at a time.
    const standIn = new Duplex({
      read() {},
      write(chunk, _encoding, done) {
        socket.write(chunk)
        done()
      },
    })
    let isOver = false

    function feed(): void {
      while (!isOver) {
        const byte: Buffer | null = socket.read(1)
        if (!byte) return
        standIn.emit('data', byte)
      }
    }

    function end(miss?: Miss): void {
      isOver = true
      socket.off('readable', feed).off('close', reject)
      resolve(miss)
    }

    const { host, port, user: userId, password } = proxy
    // The caller keeps the deadline. The library's own timer cannot be turned off, so it is set to come after that.
    const timeout = Math.max(deadline - Date.now(), 0) + 1000
    new SocksClient({ command: 'connect', proxy: { type: 5, host, port, userId, password }, destination, timeout })
      .on('established', () => end())
      // The error itself holds the credentials; its message is one of the library's fixed phrases.
      .on('error', ({ message }) =>
        end(TARGET_DOWN.test(message) ? { outcome: 'unreachable' } : { outcome: 'no-way-out', reason: message }),
      )
      .connect(standIn)
    socket.on('readable', feed).on('close', reject)
  })
}
