/** Asks the gateway. */
import type { RdapError, RdapTop } from '../../rdap/types.js'
import { LOOKUP_SEGMENT, type PageAnswer } from '../contract.js'
import { gatewayUrl, searchOf } from './links.js'

export interface Received extends PageAnswer {
  /** Seconds. */
  retryAfter?: number
}

/** Undefined if the gateway gave no answer. Whatever else answers, such as a proxy with a 404, is not believed. */
export async function ask(text: string, signal: AbortSignal): Promise<Received | undefined> {
  try {
    const response = await fetch(gatewayUrl(LOOKUP_SEGMENT + searchOf(text)), { signal, redirect: 'error' })
    const body: PageAnswer | (RdapTop & RdapError) = await response.json()
    const retryAfter = Number(response.headers.get('retry-after')) || undefined
    if ('answer' in body) return body.answer.rdapConformance && { ...body, retryAfter }
    // A missing token and the request limit are refused before the text is read.
    return [401, 429, 500].includes(body.errorCode) ? { status: body.errorCode, answer: body, retryAfter } : undefined
  } catch {
    return undefined
  }
}
