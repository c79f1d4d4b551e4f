/** A response's body, unzipped and bounded. */
import type { IncomingMessage } from 'node:http'
import { createGunzip } from 'node:zlib'
import type { Fault } from '../../../platform/transport.js'

/** Never rejects. The caller keeps the deadline, and destroys the response if this gives a fault. */
export function readBody(response: IncomingMessage, maxBytes: number): Promise<Uint8Array | Fault> {
  return new Promise((resolve) => {
    const coding = response.headers['content-encoding']?.toLowerCase() || 'identity'
    if (!/^(?:identity|(?:x-)?gzip)$/.test(coding)) return resolve({ outcome: 'bad-http' })
    const gunzip = coding === 'identity' ? undefined : createGunzip()
    // One growing buffer, since a list of one-byte chunks would take a hundred times their size.
    let bytes = new Uint8Array()
    let size = 0

    function fail(outcome: Fault['outcome']): void {
      gunzip?.destroy()
      resolve({ outcome })
    }

    function take(chunk: Uint8Array): void {
      const needed = size + chunk.length
      if (needed > maxBytes) {
        fail('too-large')
        return
      }
      if (needed > bytes.length) {
        const before = bytes
        bytes = new Uint8Array(Math.min(Math.max(needed, size * 2), maxBytes))
        bytes.set(before)
      }
      bytes.set(chunk, size)
      size = needed
    }

    response.on('error', () => fail('reset'))
    // Z_BUF_ERROR is zlib's word for a stream that was sound until it stopped.
    gunzip?.on('error', ({ code }: NodeJS.ErrnoException) => fail(code === 'Z_BUF_ERROR' ? 'reset' : 'bad-http'))
    const unzipped = gunzip ? response.pipe(gunzip) : response
    unzipped.on('data', take).on('end', () => resolve(size === bytes.length ? bytes : bytes.slice(0, size)))
  })
}
