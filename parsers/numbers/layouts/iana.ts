/** IANA's replies. Its top-level blocks are never an answer: they say which RIR to ask. */
import { CUT_SHORT, endsMidLine, failureIn, type Layout, type Phrases, unanswered, valueFor } from '../common/reply.js'
import { elsewhere, rirNamedIn } from '../common/rirs.js'
import { readObjects } from './objects.js'

const ERRORS: Phrases = [
  [/^% Error: Invalid query/i, 'invalid'],
  [/^% This query returned 0 objects/, 'not-found'],
]

export const iana: Layout = {
  read(reply) {
    const { objects, notes } = readObjects(reply)
    const fields = objects.flatMap((object) => object.fields)
    const server = rirNamedIn(valueFor(fields, 'refer') ?? valueFor(fields, 'whois') ?? '')
    if (server) return elsewhere(server)
    if (objects.length === 0) return failureIn(notes, ERRORS) ?? unanswered(reply, false)
    if (endsMidLine(reply) || valueFor(fields, 'source') === undefined) return CUT_SHORT
    const isReserved = /^reserved$/i.test(valueFor(fields, 'status') ?? '')
    return isReserved ? { outcome: 'reserved', message: valueFor(fields, 'organisation') } : unanswered(reply, false)
  },
}
