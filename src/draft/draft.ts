/** A first configuration for a registry, from its saved replies alone. It states what they prove, and lists the rest. */
import { decode } from '../../parsers/decode.js'
import type { FrontOptions } from '../config/config.js'
import { type DraftedRegistry, toDefinition } from '../config/definition.js'
import { dateRulesOf } from './dates.js'
import { encodingOf } from './encoding.js'
import { labelTable } from './labels.js'
import { layoutOf } from './layout.js'
import { absenceNotes, closingNotes, queryNotes, replyNotes, statusNotes } from './notes.js'
import { placeByValue } from './placing.js'
import { type ReadReply, readReplies, type SavedFile, toWireReply, UNDECIDED } from './replies.js'

export interface DraftedConfig {
  /** It sends every query to the definition, a handle's too. */
  front?: FrontOptions
  registries: [DraftedRegistry & Required<Pick<DraftedRegistry, 'labels' | 'todo'>>]
}

/** Why each reply is of no use. */
export interface NoRecord {
  reasons: string[]
}

/** RFC 2606 reserves the TLD, so nothing is ever sent there. */
const NO_SERVER = 'whois.invalid'

/** Domains' records come first, so that the labels are in the order of one. */
function recordsOf(replies: ReadReply[]): ReadReply[] {
  const rank = ({ query, record }: ReadReply): number => Number(query.type !== 'domain') * 2 + Number(record !== 'sure')
  return replies.filter(({ record }) => record).sort((a, b) => rank(a) - rank(b))
}

/** Only a record shows that a zone is the registry's. It may deny any name at all. */
function zonesOf(records: ReadReply[]): string[] {
  const domains = records.filter(
    ({ query, outcome }) =>
      query.type === 'domain' && query.key.includes('.') && ['found', 'not-understood'].includes(outcome),
  )
  const sure = domains.filter(({ record }) => record === 'sure')
  return [...new Set((sure.length > 0 ? sure : domains).map(({ query: { key } }) => key.slice(key.indexOf('.') + 1)))]
}

function reasonOf({ name, outcome }: ReadReply): string {
  return UNDECIDED.includes(outcome) && outcome !== 'empty'
    ? `${name} has no labelled lines with the name asked for, name servers or dates.`
    : `${name} reads as ${outcome}.`
}

export function draftConfig(
  files: SavedFile[],
  options: { server?: string; encoding?: string } = {},
): DraftedConfig | NoRecord {
  const { server = NO_SERVER } = options
  const loaded = files.map((file) => toWireReply(file, server))
  const leftOut = loaded.filter((reply) => typeof reply === 'string')
  const wire = loaded.filter((reply) => typeof reply !== 'string')
  const { encoding, notes: encodingNotes } = encodingOf(wire, options.encoding)
  const known = { servers: [server], layout: layoutOf(wire.map(({ bytes }) => decode(bytes, encoding))), encoding }

  // The labels that are placed change how the other lines are grouped, so the replies are read again with them.
  const unplaced = recordsOf(readReplies(wire, toDefinition(known)))
  const placed = placeByValue(unplaced, server)
  const { dateOrder, notes: dateNotes } = dateRulesOf(unplaced)
  const replies = readReplies(wire, toDefinition({ ...known, dateOrder, labels: placed }))
  const records = recordsOf(replies)
  if (records.length === 0) return { reasons: [...leftOut, ...replies.map(reasonOf)] }

  const { labels, notes: labelNotes } = labelTable(records, placed)
  const zones = zonesOf(records)
  const todo = [
    ...(options.server ? [] : [`servers: ${NO_SERVER} stands for your server. Name it with --server HOST.`]),
    zones.length > 0
      ? 'front: these are the zones of the saved records. Add any others, and the address to connect to as "server".'
      : `front: no domain's record shows a zone, so there is none, and check needs --server ${server}.`,
    ...encodingNotes,
    ...dateNotes,
    ...labelNotes,
    ...statusNotes(records),
    ...replyNotes(replies),
    ...absenceNotes(replies),
    ...closingNotes(records),
    ...queryNotes(records),
    ...leftOut,
  ]
  return {
    front: zones.length > 0 ? { zones, server, port43: server } : undefined,
    registries: [{ ...known, dateOrder, labels, todo }],
  }
}
