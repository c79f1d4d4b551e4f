/** One request to an RDAP service: sent, or answered from a transcript. */
import type { Reading } from '../../parsers/parser.js'
import type { Settings } from '../config/settings.js'
import { limitsByHost, serviceName } from '../pacing/limits.js'
import type { Verdict } from '../pacing/turn.js'
import { type HttpResponse, httpDestination } from '../platform/http.js'
import type { Platform } from '../platform/platform.js'
import type { Fault } from '../platform/transport.js'
import { type Conversation, type SendPaced, TOO_LATE } from '../upstream/conversation.js'
import type { Stop } from '../upstream/failures.js'
import type { Exchange } from '../upstream/transcript.js'
import { PERSONS_EXPECTED, personsIn } from './persons.js'
import { isServerError, type NativeReading, type Redirect } from './response.js'

/** `publicOnly` where the URL is a server's or a registrar's choice, and not a registry's of the tables or the configuration. */
export interface Hop {
  url: URL
  publicOnly?: boolean
}

export type Get = (hop: Hop, read: (response: HttpResponse) => NativeReading) => Promise<NativeReading | Fault | Stop>

/** A client can provoke a cut list, so that is no throttle here. One name's 5xx counts against a service once. */
function verdictOf({ status }: HttpResponse, reading: Reading | Redirect, subject: string): Partial<Verdict> {
  if (reading.outcome === 'found' || reading.outcome === 'results') return { kind: 'answered' }
  if (!isServerError(status)) return {}
  const retryAfter = 'retryAfter' in reading ? reading.retryAfter : undefined
  return retryAfter === undefined ? { kind: 'failed', subject } : { kind: 'throttled', retryAfter }
}

export type LiveGet = (conversation: Conversation, protocol?: Exchange['protocol']) => Get

/** `isKnown` bounds the metrics' labels. */
export function liveGetter(
  settings: Settings,
  { http }: Platform,
  senderFor: (conversation: Conversation) => SendPaced,
  isKnown: (host: string) => boolean,
): LiveGet {
  const limitsOf = limitsByHost(settings, 'rdap')

  return (conversation, protocol = 'rdap') => {
    const sendPaced = senderFor(conversation)
    return async ({ url, publicOnly }, read) => {
      const target = httpDestination(url, settings, publicOnly)
      if (!target || !http) return { outcome: 'confined' }
      const { hostname: host, href: line } = url
      const port = Number(url.port || (url.protocol === 'https:' ? 443 : 80))
      const exchange: Exchange = { protocol, host, port, line, reply: TOO_LATE }
      const limits = limitsOf(host)
      const countsPersons = limits.quotas.some(({ of }) => of === 'persons')
      return sendPaced<NativeReading>({
        host: serviceName(host),
        address: url.port === '' && target.url.startsWith(`${url.origin}/`) ? undefined : new URL(target.url).host,
        limits,
        cost: { queries: 1, persons: countsPersons ? PERSONS_EXPECTED : 0 },
        exchange,
        label: isKnown(host) ? host : 'other',
        async send() {
          const response = await http(target, conversation.deadline)
          if ('outcome' in response) {
            exchange.reply = response
            return { result: response }
          }
          const result = read(response)
          Object.assign(exchange, { reply: response.body, status: response.status, location: response.location })
          const verdict = verdictOf(response, result, line)
          if (countsPersons) verdict.cost = { queries: 1, persons: personsIn(result) }
          return { result, verdict }
        },
      })
    }
  }
}

/** `complete` turns false if a URL is asked that the transcript lacks, as in a damaged one. */
export function getReplayer(exchanges: Exchange[]): { get: Get; complete: boolean } {
  const replay = {
    complete: true,
    get: (async ({ url }, read) => {
      const { reply, status, location } = exchanges.find(({ line }) => line === url.href) ?? {}
      if (reply instanceof Uint8Array && status !== undefined) return read({ status, location, body: reply })
      if (reply && !(reply instanceof Uint8Array)) return reply
      replay.complete = false
      return { outcome: 'unreachable' }
    }) as Get,
  }
  return replay
}
