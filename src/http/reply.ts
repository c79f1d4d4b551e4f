/** Finished HTTP responses, as plain data that can be kept and sent many times. */
import { RDAP_JSON } from '../rdap/types.js'

export interface HttpReply {
  status: number
  headers: Record<string, string>
  /** Text is ASCII, so that its length is that of its bytes too. */
  body: Uint8Array | string | null
}

export type BodyReply = HttpReply & { body: Uint8Array | string }

/** RFC 7480 §5.6. */
export const OPEN_HEADERS: Record<string, string> = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Expose-Headers': '*',
  'X-Content-Type-Options': 'nosniff',
}

export const PROMETHEUS_TEXT = 'text/plain; version=0.0.4; charset=utf-8'

const encoder = new TextEncoder()

/** Not to be stored, unless `headers` says otherwise. */
export function textReply(status: number, type: string, text: string, headers?: Record<string, string>): BodyReply {
  const body = /[\x80-\uffff]/.test(text) ? encoder.encode(text) : text
  return {
    status,
    body,
    headers: {
      'Content-Type': type,
      'Content-Length': `${body.length}`,
      'Cache-Control': 'no-store',
      ...OPEN_HEADERS,
      ...headers,
    },
  }
}

export function rdapReply(status: number, document: object, headers?: Record<string, string>): BodyReply {
  return textReply(status, RDAP_JSON, JSON.stringify(document), headers)
}

/** Text is quicker to send once, and bytes are quicker to send many times. */
export function withBytes({ status, headers, body }: BodyReply): HttpReply {
  return { status, headers, body: typeof body === 'string' ? encoder.encode(body) : body }
}

export function toResponse({ status, headers, body }: HttpReply): Response {
  return new Response(body as Uint8Array<ArrayBuffer> | string | null, { status, headers })
}
