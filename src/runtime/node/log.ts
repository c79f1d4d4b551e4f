import type { LogEntry } from '../../platform.js'

/** Lines are dropped beyond this backlog, so that a stalled reader cannot use up the memory. */
const MAX_BACKLOG_BYTES = 8 * 2 ** 20

export interface Log {
  write(entry: LogEntry): void
  flush(): void
}

/** JSON lines, which keep any text on one line. Those of one turn of the event loop share a time stamp and a write. */
export function jsonLog(stream: NodeJS.WriteStream): Log {
  let pending = ''
  let dropped = 0
  let time = ''
  const format = (entry: LogEntry): string => `{"time":"${time}",${JSON.stringify(entry).slice(1)}\n`

  function flush(): void {
    if (dropped > 0 && pending) {
      pending += format({ level: 'warn', event: 'log lines dropped', count: dropped })
      dropped = 0
    }
    if (pending) stream.write(pending)
    pending = ''
  }

  function write(entry: LogEntry): void {
    if (stream.writableLength > MAX_BACKLOG_BYTES) {
      dropped++
      return
    }
    if (!pending) {
      time = new Date().toISOString()
      setImmediate(flush)
    }
    pending += format(entry)
  }

  return { write, flush }
}
