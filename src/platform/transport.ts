/** The port-43 exchange (RFC 3912), as each runtime must carry it out. */
import type { Endpoint } from '../config/endpoint.js'

export const MAX_REPLY_BYTES = 2 * 1024 * 1024

/** Why there is no reply to read. */
export interface Fault {
  outcome:
    | 'unreachable'
    | 'reset'
    | 'too-large'
    | 'timeout'
    | 'not-public'
    | 'no-way-out'
    | 'busy'
    | 'down'
    | 'bad-tls'
    | 'bad-http'
  /** Seconds, where pacing held the query back. */
  retryAfter?: number
}

export interface Target extends Endpoint {
  /** The host comes from a reply, so the address connected to must be a public one. */
  publicOnly?: boolean
  /** The WHOIS host's own name, where `connectTo` has put another in `host`. */
  server?: string
}

/**
 * Sends `line` and one CRLF, and reads to the close. `deadline` is a `Date.now()` time.
 * Never rejects, and leaves no socket or timer behind.
 */
export type Transport = (target: Target, line: string, deadline: number) => Promise<Uint8Array | Fault>

/** Applies `connectTo`. The operator chose that address, so it need not be public. */
export function destination(target: Target, connectTo: Map<string, Endpoint>): Target {
  const other = connectTo.get(target.host) ?? connectTo.get('*')
  return other ? { host: other.host, port: other.port, server: target.host } : target
}

export function concat(chunks: Uint8Array[]): Uint8Array {
  // A view of a larger buffer is copied too, since a cache would keep all of that alive.
  const [only] = chunks
  if (only && chunks.length === 1 && only.buffer.byteLength === only.length) return only
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}
