/** Port 43 over `node:net`. */
import { type LookupAddress, lookup } from 'node:dns'
import { connect, isIP, type LookupFunction } from 'node:net'
import { isPublicAddress } from '../../routing/special.js'
import { concat, type Fault, MAX_REPLY_BYTES, type Transport } from '../../whois/transport.js'
import { nextBatch } from './batch.js'

class NotPublicError extends Error {}

/** The socket connects to the very addresses that are checked here, so a second DNS answer cannot slip another in. */
const publicLookup: LookupFunction = (host, options, callback) => {
  lookup(host, { ...options, all: true }, (error, found: LookupAddress[]) => {
    const allowed = error ? [] : found.filter(({ address }) => isPublicAddress(address))
    const [first] = allowed
    if (!first) callback(error ?? new NotPublicError(), '')
    else if (options.all) callback(null, allowed)
    else callback(null, first.address, first.family)
  })
}

/** Every socket reads into this and copies out at once, which spares a stream's work and a 64 kB buffer a read. */
const readBuffer = new Uint8Array(65_536)

const exchange: Transport = ({ host, port, publicOnly }, line, deadline) =>
  new Promise((resolve) => {
    if (publicOnly && isIP(host) && !isPublicAddress(host)) return resolve({ outcome: 'not-public' })
    const chunks: Uint8Array[] = []
    let size = 0
    let isConnected = false
    const onread = { buffer: readBuffer, callback: take }
    const socket = connect({ host, port, onread, lookup: publicOnly ? publicLookup : undefined })
    const timer = setTimeout(() => end({ outcome: 'timeout' }), deadline - Date.now())

    function end(result: Uint8Array | Fault): void {
      clearTimeout(timer)
      socket.destroy()
      resolve(result)
    }

    function take(length: number): boolean {
      size += length
      if (size > MAX_REPLY_BYTES) end({ outcome: 'too-large' })
      else chunks.push(readBuffer.slice(0, length))
      return true
    }

    socket.on('connect', () => {
      isConnected = true
      // No FIN follows the query: some servers hang up on one.
      socket.write(`${line}\r\n`)
    })
    socket.on('end', () => end(concat(chunks)))
    socket.on('error', (error) => {
      end({ outcome: error instanceof NotPublicError ? 'not-public' : isConnected ? 'reset' : 'unreachable' })
    })
  })

export const nodeTransport: Transport = async (target, line, deadline) => {
  await nextBatch()
  const result = await exchange(target, line, deadline)
  await nextBatch()
  return result
}
