import { within } from '../../deadline.js'
import type { LogEntry } from '../../platform/platform.js'

/** Lines are dropped beyond this backlog, so that a stalled reader cannot use up the memory. */
const MAX_BACKLOG_CHARS = 8 * 2 ** 20
/** A backlog goes out in pieces, since only a finished write shows that the reader is still reading. */
const PIECE_CHARS = 32 * 1024
/** At the end, how long the reader may take for one piece, and for all. */
const STALL_MS = 2000
const MAX_DRAIN_MS = 5000

export interface Log {
  write(entry: LogEntry): void
  /** Resolves when every line is written, or the reader has stalled. */
  drain(): Promise<void>
}

/** JSON lines, which keep any text on one line. Those of one turn of the event loop share a time stamp and a write. */
export function jsonLog(stream: NodeJS.WritableStream): Log {
  const pieces: string[] = []
  let pending = ''
  let backlog = 0
  let dropped = 0
  let time = ''
  let writing: Promise<true> | undefined
  const format = (entry: LogEntry): string => `{"time":"${time}",${JSON.stringify(entry).slice(1)}\n`

  function send(): void {
    const piece = writing ? undefined : pieces.shift()
    if (piece === undefined) return
    writing = new Promise((resolve) => stream.write(piece, () => resolve(true)))
    writing.then(() => {
      backlog -= piece.length
      writing = undefined
      send()
    })
  }

  function flush(): void {
    if (dropped > 0) pending += format({ level: 'warn', event: 'log lines dropped', count: dropped })
    dropped = 0
    if (!pending) return
    const last = pieces.length - 1
    if ((pieces[last]?.length ?? PIECE_CHARS) < PIECE_CHARS) pieces[last] += pending
    else pieces.push(pending)
    backlog += pending.length
    pending = ''
    send()
  }

  function write(entry: LogEntry): void {
    if (backlog > MAX_BACKLOG_CHARS) {
      dropped++
      return
    }
    if (!pending) {
      time = new Date().toISOString()
      setImmediate(flush)
    }
    pending += format(entry)
    if (pending.length > PIECE_CHARS) flush()
  }

  async function drain(): Promise<void> {
    flush()
    const limit = Date.now() + MAX_DRAIN_MS
    while (writing && Date.now() < limit) {
      if (!(await within(Math.min(STALL_MS, limit - Date.now()), writing, false))) return
    }
  }

  return { write, drain }
}

/** Node's writes to a terminal block, unlike those to a pipe or a socket, so one that is paused would stop the server. */
export function unblockTerminal(stream: NodeJS.WriteStream): void {
  if (!stream.isTTY || process.platform === 'win32') return
  const { _handle: handle } = stream as { _handle?: { setBlocking?(isBlocking: boolean): void } }
  handle?.setBlocking?.(false)
}
