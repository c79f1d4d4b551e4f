/** What a server can say in place of a record. */

/** The keys of a definition's `phrases`. Where a reply has several, the earlier in this list wins. */
export const PHRASE_KINDS = [
  'throttled',
  /** The server turns this client away, whatever it asks. */
  'banned',
  /** The server turns this query away. */
  'refused',
  'retired',
  /** The zone has moved, or was never on this server. */
  'notServed',
  'unavailable',
  'invalid',
  'reserved',
  'notFound',
  /** Text that opens every reply, and is all that a banned client gets. */
  'bannedIfAlone',
  /** Text that opens every reply, and is all that a refused query gets. */
  'refusedIfAlone',
  /** A list of results was capped. */
  'capped',
] as const
export type PhraseKind = (typeof PHRASE_KINDS)[number]

export type PhrasesByKind = { [kind in PhraseKind]?: string[] }

/** The line that a message stands on. */
export interface Spot {
  text: string
  /** A paragraph starts here. */
  isAfterBreak: boolean
  /** No line break follows, so the line may be half of one. */
  isUnterminated: boolean
}

/** A line of the server's, or the value of a status or a note. */
export interface ServerMessage {
  line: Spot
  text: string
  /** A status or a note is whole, and may be one word. */
  kind: 'line' | 'status' | 'note'
}
