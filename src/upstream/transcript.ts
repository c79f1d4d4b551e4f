/**
 * All that the servers said in one lookup. Caches keep this, and any answer can be made from it again, so a
 * new release or privacy policy needs no flush.
 */
import * as v from 'valibot'
import type { Endpoint } from '../config/endpoint.js'
import { concat, type Fault } from '../platform/transport.js'
import { isOutcome } from './failures.js'

const PROTOCOLS = ['rdap', 'registrar-rdap'] as const

export interface Exchange extends Endpoint {
  /** The WHOIS query, or the URL. */
  line: string
  reply: Uint8Array | Fault
  /**
   * Absent for WHOIS. A registrar's RDAP service has a name of its own, so that no reader takes its word for the
   * registry's. To a release that does not know the name, the entry is a miss.
   */
  protocol?: (typeof PROTOCOLS)[number]
  /** An RDAP service's status, and where it redirected to. */
  status?: number
  location?: string
}

export interface Transcript {
  /** Milliseconds since the epoch. */
  fetchedAt: number
  exchanges: Exchange[]
}

export function isAtRegistrarRdap({ protocol }: Exchange): boolean {
  return protocol === 'registrar-rdap'
}

/** The last exchange but for those at a registrar's RDAP service. Of a registry's two services, the one that stands is last. */
export function lastExchange({ exchanges }: Transcript): Exchange | undefined {
  return exchanges.findLast((exchange) => !isAtRegistrarRdap(exchange))
}

/** Whether the registry's answer is that of its RDAP service. */
export function isFromRdap(transcript: Transcript): boolean {
  return lastExchange(transcript)?.protocol === 'rdap'
}

/** Part of every shared key. Entries of a released version must stay readable. */
export const STORE_PREFIX = 'whois2rdap:v1:'

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0))

const headerSchema = v.object({
  fetchedAt: v.pipe(v.number(), v.minValue(0)),
  exchanges: v.pipe(
    v.array(
      v.object({
        host: v.string(),
        port: count,
        line: v.string(),
        protocol: v.optional(v.picklist(PROTOCOLS)),
        status: v.optional(count),
        location: v.optional(v.string()),
        length: v.optional(count),
        fault: v.optional(v.custom<Fault['outcome']>(isOutcome)),
      }),
    ),
    v.minLength(1),
  ),
})

type Header = v.InferOutput<typeof headerSchema>

/** One line of JSON, then each reply's bytes in order. */
export function encodeTranscript({ fetchedAt, exchanges }: Transcript): Uint8Array {
  const header: Header = {
    fetchedAt,
    exchanges: exchanges.map(({ reply, ...asked }) =>
      reply instanceof Uint8Array ? { ...asked, length: reply.length } : { ...asked, fault: reply.outcome },
    ),
  }
  const replies = exchanges.map(({ reply }) => reply).filter((reply) => reply instanceof Uint8Array)
  return concat([new TextEncoder().encode(`${JSON.stringify(header)}\n`), ...replies])
}

/** Undefined for anything damaged. */
export function decodeTranscript(bytes: Uint8Array): Transcript | undefined {
  let offset = bytes.indexOf(0x0a) + 1
  try {
    const header = v.parse(headerSchema, JSON.parse(new TextDecoder().decode(bytes.subarray(0, offset))))
    const exchanges = header.exchanges.map(({ length = 0, fault, ...asked }): Exchange => {
      offset += length
      return {
        ...asked,
        reply: fault ? { outcome: fault } : new Uint8Array(bytes.subarray(offset - length, offset)),
      }
    })
    return offset === bytes.length ? { fetchedAt: header.fetchedAt, exchanges } : undefined
  } catch {
    return undefined
  }
}

/** Whether any server was reached and gave bytes, be they none. */
export function hasReply({ exchanges }: Transcript): boolean {
  return exchanges.some(({ reply }) => reply instanceof Uint8Array)
}
