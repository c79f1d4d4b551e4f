/** A summary as an HTTP response. */
import { ageOf } from '../cache/entry.js'
import type { Summarised } from '../lookup/summary.js'
import { Problem } from '../problem.js'
import { DAY_MS } from '../summary/expiry.js'
import { dueDateOf } from '../summary/row.js'
import { toFailure } from '../summary/summarise.js'
import type { Summary } from '../summary/types.js'
import { withCacheStatus } from './caching.js'
import type { RequestContext } from './middleware.js'
import { type HttpReply, textReply } from './reply.js'
import type { Responder } from './responder.js'

function secondsUntilDaysChange(summary: Summary): number {
  const due = dueDateOf(summary)
  if (due === null) return Number.POSITIVE_INFINITY
  const leftMs = Date.parse(due) - Date.now()
  return Math.floor((leftMs - Math.floor(leftMs / DAY_MS) * DAY_MS) / 1000)
}

export function summaryReply(
  { domain, summary, answered }: Summarised,
  responder: Responder,
  context: RequestContext,
): HttpReply {
  const age = answered ? ageOf(answered.entry) : 0
  let reply: HttpReply
  if (summary instanceof Problem) {
    // The body is also an RDAP error, as the middleware's 401 and 429 are.
    const body = { ...toFailure(domain, summary), ...responder.error(summary, context) }
    reply = textReply(summary.status, 'application/json', JSON.stringify(body), responder.headers(0, context, summary))
  } else {
    const lifetime = answered && !answered.failure ? answered.entry.ttlSeconds : 0
    const headers = responder.headers(Math.min(lifetime, age + secondsUntilDaysChange(summary)), context)
    reply = textReply(200, 'application/json', JSON.stringify(summary), headers)
  }
  return answered?.cached ? withCacheStatus(reply, answered.cached, age) : reply
}
