/** Saved replies as a definition reads them, and which of them hold a record. */
import { decode } from '../../parsers/decode.js'
import type { RegistryDefinition } from '../../parsers/domains/dialect/definition.js'
import { compileDialect } from '../../parsers/domains/dialect/dialect.js'
import { compileRegistry } from '../../parsers/domains/index.js'
import type { Query, Reading } from '../../parsers/parser.js'
import { MAX_REPLY_BYTES } from '../platform/transport.js'
import { Problem } from '../problem.js'
import { interpret } from '../query/free-text.js'
import { toWireBytes } from '../translate/saved-reply.js'
import { type Field, fieldsOf } from './fields.js'
import { dateIn, excerpt, hostsIn, isAskedFor } from './values.js'

export interface SavedFile {
  name: string
  query: string
  reply: Uint8Array
}

export interface WireReply {
  name: string
  query: Query
  bytes: Uint8Array
}

export interface ReadReply extends WireReply {
  text: string
  fields: Field[]
  outcome: Reading['outcome']
  /** A `likely` one has a few labels and no more, as the answer for a free name may have too. */
  record: 'sure' | 'likely' | undefined
}

/** The outcomes that are not the server's own word. */
export const UNDECIDED: Reading['outcome'][] = ['not-understood', 'other-object', 'cut-short', 'empty']

const MIN_LABELS = 3
const SURE_LABELS = 6

/** The reply as the server sent it, or a sentence on why it is of no use. */
export function toWireReply({ name: file, query: asked, reply }: SavedFile, server: string): WireReply | string {
  const name = excerpt(file, 300)
  const question = interpret(asked)
  if (question instanceof Problem) return `${name} is left out, since "${excerpt(asked)}" is not a query.`
  const { query } = question
  if (query.type === 'ip' || query.type === 'autnum')
    return `${name} is left out, since its query is an address or an AS number.`
  // Twice the cap, since the file may be UTF-16.
  const bytes = reply.length > 2 * MAX_REPLY_BYTES + 2 ? reply : toWireBytes(reply, server).reply
  return bytes.length > MAX_REPLY_BYTES
    ? `${name} is left out, since it is larger than any reply that the gateway takes.`
    : { name, query, bytes }
}

function recordIn(fields: Field[], query: Query, outcome: Reading['outcome']): ReadReply['record'] {
  const filled = fields.filter(({ values }) => values.length > 0)
  const labels = new Set(filled.map(({ stem }) => stem)).size
  const values = filled.flatMap((field) => field.values)
  const isNamed = values.some((value) => isAskedFor(value, query))
  const hosts = new Set(values.flatMap((value) => (isAskedFor(value, query) ? [] : hostsIn(value)))).size
  const dates = values.filter(dateIn).length
  if (isNamed && (hosts > 1 || dates > 1)) return 'sure'
  // Until its labels are known, a record's legal text can pass for a refusal. Less than a sure record is one.
  if (!UNDECIDED.includes(outcome)) return undefined
  if (!isNamed) return labels >= MIN_LABELS && hosts + dates > 1 ? 'likely' : undefined
  if (labels >= SURE_LABELS) return 'sure'
  return labels >= (query.type === 'domain' && hosts + dates === 0 ? MIN_LABELS : 2) ? 'likely' : undefined
}

export function readReplies(replies: WireReply[], definition: RegistryDefinition): ReadReply[] {
  const parser = compileRegistry(definition)
  const dialect = compileDialect(definition)
  return replies.map((reply) => {
    const { bytes, query } = reply
    const reading = parser.read(bytes, query)
    const { outcome } = reading
    const isFound = outcome === 'found' || (reading.outcome === 'results' && reading.records.length > 0)
    const text = decode(bytes, definition.encoding)
    const fields = outcome === 'too-many-lines' ? [] : fieldsOf(text, dialect, query)
    return { ...reply, text, fields, outcome, record: isFound ? 'sure' : recordIn(fields, query, outcome) }
  })
}
