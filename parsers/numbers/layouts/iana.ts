/** IANA's replies. Its top-level blocks are never an answer: they say which RIR to ask. */
import { failureIn, type Phrases } from '../common/outcomes.js'
import { CUT_SHORT, endsMidLine, type Layout, unanswered, valueFor } from '../common/reply.js'
import { elsewhere, rirNamedIn } from '../common/rirs.js'
import { readClasses } from './classes.js'

const ERRORS: Phrases = [
  [/^error: invalid query/, 'invalid'],
  [/^this query returned 0 objects/, 'not-found'],
]

export const iana: Layout = {
  read(reply) {
    const { objects, notes } = readClasses(reply)
    const fields = objects.flatMap((object) => object.fields)
    const server = rirNamedIn(valueFor(fields, 'refer') ?? valueFor(fields, 'whois') ?? '')
    if (server) return elsewhere(server)
    if (objects.length === 0) return failureIn(reply, notes, ERRORS) ?? unanswered(reply, false)
    if (endsMidLine(reply) || valueFor(fields, 'source') === undefined) return CUT_SHORT
    const isReserved = /^reserved$/i.test(valueFor(fields, 'status') ?? '')
    return isReserved ? { outcome: 'reserved', message: valueFor(fields, 'organisation') } : unanswered(reply, false)
  },
}
