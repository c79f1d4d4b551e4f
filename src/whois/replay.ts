/** Answers queries from a transcript, in place of the servers. */
import { formerLine } from '../../parsers/numbers/index.js'
import type { Trace } from '../../parsers/parser.js'
import type { Exchange } from '../upstream/transcript.js'
import type { Ask } from './ask.js'

/**
 * An earlier release's line stands for today's, and the parser is told which it was. `complete` turns false if
 * something is asked that the transcript lacks, as after an upgrade that adds a query.
 */
export function replayer(
  exchanges: Exchange[],
  isEndUnsure?: (host: string) => boolean,
  traceOf?: (exchange: Exchange) => Trace,
): { ask: Ask; complete: boolean } {
  const left = [...exchanges]
  const take = (host: string, line: string): Exchange | undefined => {
    const index = left.findIndex((exchange) => exchange.host === host && exchange.line === line)
    return index < 0 ? undefined : left.splice(index, 1)[0]
  }
  const replay = {
    complete: true,
    ask: (async ({ host }, line, read) => {
      const exchange = take(host, line) ?? take(host, formerLine(host, line))
      if (exchange) {
        if (!(exchange.reply instanceof Uint8Array)) return exchange.reply
        const former = exchange.line === line ? undefined : exchange.line
        return read(exchange.reply, { endUnsure: isEndUnsure?.(host), trace: traceOf?.(exchange), formerLine: former })
      }
      replay.complete = false
      return { outcome: 'unreachable' }
    }) as Ask,
  }
  return replay
}
