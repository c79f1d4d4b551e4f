/** Answers queries from a transcript, in place of the servers. */
import type { Trace } from '../../parsers/parser.js'
import type { Ask } from './ask.js'
import type { Exchange, Transcript } from './transcript.js'

/** `complete` turns false if something is asked that the transcript lacks, as after an upgrade that changes a query. */
export function replayer(
  { exchanges }: Transcript,
  endUnsure?: boolean,
  traceOf?: (exchange: Exchange) => Trace,
): { ask: Ask; complete: boolean } {
  const left = [...exchanges]
  const replay = {
    complete: true,
    ask: (async (target, line, read) => {
      const index = left.findIndex((exchange) => exchange.host === target.host && exchange.line === line)
      const [exchange] = index < 0 ? [] : left.splice(index, 1)
      if (exchange)
        return exchange.reply instanceof Uint8Array
          ? read(exchange.reply, { endUnsure, trace: traceOf?.(exchange) })
          : exchange.reply
      replay.complete = false
      return { outcome: 'unreachable' }
    }) as Ask,
  }
  return replay
}
