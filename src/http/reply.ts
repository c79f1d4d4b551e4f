/** Finished HTTP responses, as plain data that can be kept and sent many times. */
import { RDAP_JSON } from '../rdap/types.js'

export interface HttpReply {
  status: number
  headers: Record<string, string>
  body: Uint8Array | null
}

/** RFC 7480 §5.6. */
export const OPEN_HEADERS: Record<string, string> = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Expose-Headers': '*',
  'X-Content-Type-Options': 'nosniff',
}

export const PROMETHEUS_TEXT = 'text/plain; version=0.0.4; charset=utf-8'

const encoder = new TextEncoder()

/** Not to be stored, unless `headers` says otherwise. */
export function textReply(
  status: number,
  type: string,
  text: string,
  headers?: Record<string, string>,
): HttpReply & { body: Uint8Array } {
  const body = encoder.encode(text)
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

export function rdapReply(
  status: number,
  document: object,
  headers?: Record<string, string>,
): HttpReply & { body: Uint8Array } {
  return textReply(status, RDAP_JSON, JSON.stringify(document), headers)
}

export function toResponse({ status, headers, body }: HttpReply): Response {
  return new Response(body as Uint8Array<ArrayBuffer> | null, { status, headers })
}
